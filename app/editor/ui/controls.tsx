import { Check, ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Button,
  Menu,
  MenuItem,
  MenuTrigger,
  Popover,
  Text,
  Tooltip,
  TooltipTrigger,
  type ButtonProps,
} from 'react-aria-components';
import type { Phrase } from '../../engine/layout/describe/words.ts';
import { shortcutOf, type Command } from '../commands.ts';
import { useStore } from '../model/store.ts';
import './controls.css';

export function IconButton({
  label,
  shortcut,
  children,
  ...props
}: ButtonProps & { label: string; shortcut?: string; children: ReactNode }) {
  return (
    <TooltipTrigger delay={500} closeDelay={0}>
      <Button className="button icon" aria-label={label} {...props}>
        {children}
      </Button>
      <Tooltip className="tooltip" offset={6}>
        {label} {shortcut && <span>{shortcut}</span>}
      </Tooltip>
    </TooltipTrigger>
  );
}

/** With `isIcon`, the command's label is used only as the accessible name and the tooltip. */
export function CommandButton({
  command,
  isIcon,
  className = 'button',
  children,
}: {
  command: Command;
  isIcon?: boolean;
  className?: string;
  children?: ReactNode;
}) {
  const props = { isDisabled: !useStore(command.isEnabled), onPress: command.run };
  return isIcon ? (
    <IconButton label={command.label} shortcut={shortcutOf(command)} {...props}>
      {children}
    </IconButton>
  ) : (
    <Button className={className} {...props}>
      {children}
      {command.label}
    </Button>
  );
}

interface ChooserProps<Id extends string> {
  label: string;
  options: readonly { id: Id; label: string }[];
  chosen: Id | undefined;
  onChoose: (id: Id) => void;
  className?: string;
  children: ReactNode;
}

/** A button that shows a setting, and opens a menu of its options. */
export function Chooser<Id extends string>({
  label,
  options,
  chosen,
  onChoose,
  className = 'button small',
  children,
}: ChooserProps<Id>) {
  return (
    <MenuTrigger>
      <Button className={className} aria-label={label}>
        {children}
        <ChevronDown className="chevron" />
      </Button>
      <Popover className="popover" placement="bottom start" offset={4}>
        <Menu
          className="menu"
          selectionMode="single"
          selectedKeys={chosen === undefined ? [] : [chosen]}
          onAction={(id) => onChoose(id as Id)}
        >
          {options.map((option) => (
            <MenuItem key={option.id} id={option.id} textValue={option.label} className="menu-item">
              <Check className="tick" />
              {option.label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

export function Words({ phrase }: { phrase: Phrase }) {
  return phrase.map((part, index) => (typeof part === 'string' ? part : <b key={index}>{part.name}</b>));
}

export function Empty({ icon, children }: { icon: ReactNode; children: ReactNode }) {
  return (
    <div className="empty">
      {icon}
      <p>{children}</p>
    </div>
  );
}

export function DescribedItem({
  icon,
  label,
  description,
  ...props
}: {
  icon: ReactNode;
  label: string;
  description?: string;
  isDisabled?: boolean;
  onAction: () => void;
}) {
  return (
    <MenuItem className="menu-item described" textValue={label} {...props}>
      {icon}
      <Text slot="label">{label}</Text>
      {description && <Text slot="description">{description}</Text>}
    </MenuItem>
  );
}
