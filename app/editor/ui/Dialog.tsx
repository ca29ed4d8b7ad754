import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { showDialog } from '../commands.ts';
import { IconButton } from './controls.tsx';
import './dialog.css';

export const closeDialog = () => showDialog(undefined);

export function Dialog({
  title,
  note,
  width = 640,
  onClose = closeDialog,
  children,
}: {
  title: string;
  note?: string;
  width?: number;
  onClose?: () => void;
  children: ReactNode;
}) {
  return (
    <ModalOverlay className="dialog-cover" isOpen isDismissable onOpenChange={onClose}>
      <Modal className="dialog" style={{ width }}>
        <AriaDialog>
          <div className="dialog-head">
            <Heading slot="title">{title}</Heading>
            {note && <p>{note}</p>}
            <IconButton label="Close" onPress={onClose}>
              <X />
            </IconButton>
          </div>
          {children}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
