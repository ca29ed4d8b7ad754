import { Check, Ellipsis } from 'lucide-react';
import { Header, Menu, MenuItem, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { changeField } from '../../engine/layout/edits.ts';
import type { Field } from '../../engine/layout/schema.ts';
import { valueOptions, type FieldNode } from '../../engine/layout/tree.ts';
import { editField } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { IconButton } from '../ui/controls.tsx';

const SCALES = [0, 1, 2, 3, 4];

/** What a sample cannot tell about a field. */
export function FieldOptions({ node: { field, path } }: { node: FieldNode }) {
  const defaults = useStore(({ layout }) => layout.defaults);
  const { type, scale = 0 } = valueOptions(field, defaults);
  const isOptional = field.optional ?? defaults?.optional ?? false;
  const change = (keys: Partial<Field>) => editField(path, (layout) => changeField(layout, path, keys));
  if (field.from) return null;
  return (
    <MenuTrigger>
      <IconButton label={`Options of ${field.name}`}>
        <Ellipsis />
      </IconButton>
      <Popover className="popover" placement="bottom start" offset={4}>
        <Menu className="menu">
          <MenuSection selectionMode="single" selectedKeys={isOptional ? ['optional'] : []}>
            <MenuItem
              id="optional"
              textValue="Optional"
              className="menu-item"
              onAction={() => change({ optional: !isOptional })}
            >
              <Check className="tick" />
              Optional: it may be absent
            </MenuItem>
          </MenuSection>
          {!field.fields && (type === 'number' || type === 'decimal') && (
            <MenuSection className="menu-section" selectionMode="single" selectedKeys={[String(scale)]}>
              <Header>Implied decimals</Header>
              {SCALES.map((places) => (
                <MenuItem
                  key={places}
                  id={String(places)}
                  textValue={String(places)}
                  className="menu-item"
                  onAction={() => change({ scale: places || (defaults?.scale && 0) })}
                >
                  <Check className="tick" />
                  12345 is {12345 / 10 ** places}
                </MenuItem>
              ))}
            </MenuSection>
          )}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
