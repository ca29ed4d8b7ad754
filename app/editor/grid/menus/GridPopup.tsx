import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { Popover } from 'react-aria-components';
import type { CellAt } from '../../../worker/protocol.ts';
import { useStore } from '../../model/store.ts';
import type { Surface } from '../view/use-viewport.ts';
import { closePopup } from './popups.ts';

/** Opens at the pointer if the popup has an `at`, or else beside `cell`. */
export function GridPopup({ viewport, cell, children }: { viewport: Surface; cell: CellAt; children: ReactNode }) {
  const anchor = useRef<HTMLDivElement>(null);
  const at = useStore(({ popup }) => popup?.at);
  const box = viewport.boxOf({ top: cell.row, bottom: cell.row + 1, left: cell.col, right: cell.col + 1 });
  const { corner } = viewport;
  useLayoutEffect(() => {
    const { clientX, clientY } = corner();
    Object.assign(anchor.current!.style, {
      left: `${at?.clientX ?? clientX + box.left}px`,
      top: `${at?.clientY ?? clientY + box.top}px`,
      width: `${at ? 0 : box.right - box.left}px`,
      height: `${at ? 0 : box.bottom - box.top}px`,
    });
  });
  return (
    <>
      <div ref={anchor} style={{ position: 'fixed' }} />
      {children && (
        <Popover
          className="popover"
          aria-label="Cell"
          triggerRef={anchor}
          placement="end top"
          offset={2}
          isOpen
          onOpenChange={closePopup}
        >
          {/* Some systems fire `contextmenu` when the Menu key is released, which would open the browser's menu. */}
          <div onContextMenu={({ nativeEvent }) => nativeEvent.button !== 2 && nativeEvent.preventDefault()}>
            {children}
          </div>
        </Popover>
      )}
    </>
  );
}
