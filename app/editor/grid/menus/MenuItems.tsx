import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Autocomplete,
  Input,
  Keyboard,
  Menu,
  MenuItem,
  Popover,
  SubmenuTrigger,
  Text,
  TextField,
  useFilter,
} from 'react-aria-components';
import type { FieldPath } from '../../../engine/layout/tree.ts';
import { closePopup } from './popups.ts';

/** A list of more fields than this gets a filter box. */
const MAX_SEEN_AT_ONCE = 8;

interface ItemProps {
  icon: ReactNode;
  label: string;
  description?: string;
  shortcut?: string;
  isDisabled?: boolean;
  onAction?: () => void;
}

export function Item({ icon, label, description, shortcut, ...props }: ItemProps) {
  return (
    <MenuItem className="menu-item" textValue={label} {...props}>
      {({ hasSubmenu }) => (
        <>
          {icon}
          <Text slot="label">{label}</Text>
          {shortcut && <Keyboard>{shortcut}</Keyboard>}
          {description && <Text slot="description">{description}</Text>}
          {hasSubmenu && <ChevronRight className="further" />}
        </>
      )}
    </MenuItem>
  );
}

interface ForFieldProps extends ItemProps {
  paths: FieldPath[];
  noteOn?: (path: FieldPath) => string | undefined;
  onChoose: (path: FieldPath) => void;
}

/** An item that asks which field is meant. */
export function ForField({ paths, noteOn, onChoose, ...item }: ForFieldProps) {
  const { contains } = useFilter({ sensitivity: 'base' });
  if (paths.length === 0) return <Item {...item} isDisabled />;
  const menu = (
    <Menu className="menu field-choice" onAction={closePopup} renderEmptyState={() => 'No field has such a name'}>
      {paths.map((path) => (
        <MenuItem
          key={path.join('\n')}
          className="menu-item plain"
          textValue={path.join('.')}
          onAction={() => onChoose(path)}
        >
          <Text slot="label">{path.join('.')}</Text>
          {noteOn?.(path) && <Text slot="description">{noteOn(path)}</Text>}
        </MenuItem>
      ))}
    </Menu>
  );
  return (
    <SubmenuTrigger>
      <Item {...item} />
      <Popover className="popover" placement="end bottom" offset={-2} maxHeight={320}>
        {paths.length <= MAX_SEEN_AT_ONCE ? (
          menu
        ) : (
          <Autocomplete filter={contains}>
            <TextField className="field-filter" aria-label="Find a field" autoFocus>
              <Input className="text-box" placeholder="Find a field" />
            </TextField>
            {menu}
          </Autocomplete>
        )}
      </Popover>
    </SubmenuTrigger>
  );
}
