import {
  Braces,
  Calculator,
  Ellipsis,
  FileText,
  Folder,
  Hash,
  ListOrdered,
  Plus,
  Quote,
  type LucideIcon,
} from 'lucide-react';
import { Keyboard, Menu, MenuItem, MenuTrigger, Popover, Text } from 'react-aria-components';
import { insertField } from '../../engine/layout/edit/arrange.ts';
import type { Field } from '../../engine/layout/schema/layout.ts';
import { ancestors, isList, type FieldNode } from '../../engine/layout/tree.ts';
import { withShownSplit } from '../actions/edits.ts';
import { startCalculating } from '../formulas/calculating.ts';
import { hasFields } from '../model/selectors.ts';
import { getState, useStore } from '../model/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { actionsOn, arrange } from './actions.ts';

export function FieldMenu({ node }: { node: FieldNode }) {
  return (
    <MenuTrigger>
      <IconButton label={`Options of ${node.field.name}`}>
        <Ellipsis />
      </IconButton>
      <Popover className="popover" placement="bottom start" offset={4}>
        <Menu className="menu field-menu">
          {actionsOn(node).map(({ label, icon: Icon, keys, run }) => (
            <MenuItem key={label} className="menu-item" textValue={label} isDisabled={!run} onAction={run}>
              <Icon />
              <Text slot="label">{label}</Text>
              {keys && <Keyboard>{keys}</Keyboard>}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

const KINDS: [label: string, icon: LucideIcon, field: Field][] = [
  ['The file’s name', FileText, { name: 'file', from: 'file', type: 'text' }],
  ['The line number', Hash, { name: 'line', from: 'line', type: 'integer' }],
  ['The record’s number', ListOrdered, { name: 'index', from: 'index', type: 'integer' }],
  ['A constant', Quote, { name: 'constant', template: '' }],
  ['A text made from other fields', Braces, { name: 'text', template: '' }],
  ['An empty group', Folder, { name: 'group', fields: [] }],
];

/** Fields that read no cell, and so cannot be made by selecting one. */
export function AddMenu({ holder }: { holder: FieldNode }) {
  const isInList = [holder, ...ancestors(holder)].some(isList);
  const mayCalculate = useStore((state) => hasFields(state) && !!state.view && !state.isAllShown);

  function add(field: Field) {
    const slot = { parent: holder.path, index: holder.children.length };
    // A field with an empty template gives nothing, so its inspector opens for the user to type one.
    arrange(holder.path, () => insertField(withShownSplit(getState()), field, slot), field.template === '');
  }
  return (
    <MenuTrigger>
      <IconButton label="Add a field">
        <Plus />
      </IconButton>
      <Popover className="popover" placement="bottom start" offset={4}>
        <p className="menu-note">
          {holder.parent ? `Add to “${holder.field.name}”` : 'Add a field that reads no cell'}
        </p>
        <Menu className="menu field-menu">
          <MenuItem
            className="menu-item"
            textValue="Calculate…"
            isDisabled={!mayCalculate}
            onAction={() => startCalculating([holder.path])}
          >
            <Calculator />
            <Text slot="label">Calculate…</Text>
          </MenuItem>
          {KINDS.map(([label, Icon, field]) => (
            <MenuItem
              key={label}
              className="menu-item"
              textValue={label}
              isDisabled={field.from === 'index' && !isInList}
              onAction={() => add(field)}
            >
              <Icon />
              <Text slot="label">{label}</Text>
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
