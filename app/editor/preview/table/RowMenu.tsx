import { FunnelPlus, FunnelX } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { Menu, Popover } from 'react-aria-components';
import { namesIn, type ValuePath } from '../../../worker/protocol.ts';
import { FILTER_TITLES, filterRows } from '../../actions/row-filters.ts';
import { Item } from '../../grid/menus/MenuItems.tsx';

interface PickedValue {
  path: ValuePath;
  json: string;
}

/** Changes the data itself, unlike the table's filters, which only change what is shown. */
export function RowMenu({
  value,
  anchor,
  onClose,
}: {
  value: PickedValue;
  anchor: RefObject<Element | null>;
  onClose: () => void;
}) {
  const item = (kind: keyof typeof FILTER_TITLES, icon: ReactNode) => (
    <Item icon={icon} label={FILTER_TITLES[kind]} onAction={() => filterRows(kind, value.path, value.json)} />
  );
  return (
    <Popover className="popover" triggerRef={anchor} placement="bottom start" offset={2} isOpen onOpenChange={onClose}>
      <p className="menu-note">
        {namesIn(value.path).at(-1)}: {value.json.slice(0, 60)}
      </p>
      <Menu className="menu cell-menu" aria-label="Rows like this" autoFocus="first" onClose={onClose}>
        {item('keep', <FunnelPlus />)}
        {item('drop', <FunnelX />)}
      </Menu>
    </Popover>
  );
}
