import { Check, ChevronRight, MousePointerClick, Pencil, Trash2 } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { Button, Tree, TreeItem, TreeItemContent } from 'react-aria-components';
import { removeField, retypeField } from '../../engine/layout/edits.ts';
import { ancestors, descendants, fieldTree, isList, valueOptions, type FieldNode } from '../../engine/layout/tree.ts';
import { placeWords } from '../../engine/layout/words.ts';
import type { ValuePath } from '../../worker/protocol.ts';
import { editField, rename } from '../store/history.ts';
import { hueStyle, useLooks } from '../store/looks.ts';
import { showValue } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { Chooser, Empty, IconButton, Words } from '../ui/controls.tsx';
import { classes } from '../ui/text.ts';
import { TYPES } from './types.ts';
import './fields.css';
import { keepSuggested } from '../store/suggestions.ts';
import { keepInSight } from '../ui/scroll.ts';
import { IgnoredRows } from './IgnoredRows.tsx';
import { SuggestionBar } from './SuggestionBar.tsx';
import { FieldOptions } from './FieldOptions.tsx';

/** By position, so that a field keeps its row, and the focus, when it is renamed. */
const keyOf = (node: FieldNode) => node.at.join('.');

const remove = (node: FieldNode) => editField(node.path, (layout) => removeField(layout, node.path));

/** The path of a field's first value. */
const firstValueOf = (node: FieldNode): ValuePath => [
  ...ancestors(node)
    .reverse()
    .slice(1)
    .flatMap((outer) => (isList(outer) ? [outer.field.name, 0] : [outer.field.name])),
  node.field.name,
];

export function FieldsPane() {
  const layout = useStore((state) => state.layout);
  const root = useMemo(() => fieldTree(layout), [layout]);
  const [folded, setFolded] = useState<string[]>([]);
  const [renaming, setRenaming] = useState<string>();
  const nodes = descendants(root);
  const keys = nodes.map(keyOf);

  function onKeyDown(event: KeyboardEvent) {
    const node = nodes.find((one) => keyOf(one) === (event.target as HTMLElement).dataset.key);
    if (node && event.key === 'F2') setRenaming(keyOf(node));
    if (node && event.key === 'Delete') remove(node);
  }

  return (
    <section className="pane" aria-label="Fields" onKeyDownCapture={onKeyDown}>
      <header className="pane-head">
        <h2>Fields</h2>
      </header>
      <SuggestionBar />
      {nodes.length === 0 ? (
        <Empty icon={<MousePointerClick />}>
          Click a cell, or drag over a table. Then press <kbd>Enter</kbd> to name it. Or let <b>Suggest fields</b> find
          them.
        </Empty>
      ) : (
        <Tree
          className="pane-body field-tree"
          aria-label="Fields"
          expandedKeys={keys.filter((key) => !folded.includes(key))}
          onExpandedChange={(open) => setFolded(keys.filter((key) => !open.has(key)))}
        >
          {root.children.map((node) => (
            <FieldItem key={keyOf(node)} node={node} renaming={renaming} onRenaming={setRenaming} />
          ))}
        </Tree>
      )}
      <IgnoredRows />
    </section>
  );
}

interface ItemProps {
  node: FieldNode;
  /** The key of the field whose name is being typed. */
  renaming: string | undefined;
  onRenaming: (key: string | undefined) => void;
}

function FieldItem({ node, renaming, onRenaming }: ItemProps) {
  const { hue } = useLooks()(node.path);
  const isPointed = useStore(
    ({ pointed }) => pointed?.filter((step) => typeof step === 'string').join('\n') === node.path.join('\n'),
  );
  const isAdded = useStore(({ added }) => added?.join('\n') === node.path.join('\n'));
  const isSuggested = useStore(({ suggested }) => node.path.length === 1 && suggested.includes(node.field.name));
  const { field, children, path } = node;
  const words = placeWords(field, path.length === 1);
  // "under “x”" says nothing beside a field named x.
  const isPlainColumn = words.length === 1 && words[0] === `under “${field.name}”`;
  return (
    <TreeItem
      id={keyOf(node)}
      textValue={field.name}
      className={classes('field hued', isPointed && 'pointed', isSuggested && 'suggested')}
      style={hueStyle(hue)}
      onAction={() => showValue(firstValueOf(node))}
    >
      <TreeItemContent>
        <div
          ref={isAdded ? keepInSight : undefined}
          className="field-line"
          style={{ paddingLeft: 14 * (path.length - 1) }}
          onDoubleClick={() => onRenaming(keyOf(node))}
        >
          {children.length > 0 ? (
            <Button slot="chevron" className="fold">
              <ChevronRight />
            </Button>
          ) : (
            <span className="fold" />
          )}
          <span className="swatch" />
          {renaming === keyOf(node) ? (
            <NameBox node={node} onDone={() => onRenaming(undefined)} />
          ) : (
            <Summary node={node} isSuggested={isSuggested} onRename={() => onRenaming(keyOf(node))} />
          )}
          {words.length > 0 && !isPlainColumn && (
            <span className="field-words">
              <Words phrase={words} />
            </span>
          )}
        </div>
      </TreeItemContent>
      {children.map((child) => (
        <FieldItem key={keyOf(child)} node={child} renaming={renaming} onRenaming={onRenaming} />
      ))}
    </TreeItem>
  );
}

function Summary({ node, isSuggested, onRename }: { node: FieldNode; isSuggested: boolean; onRename: () => void }) {
  const { field, shape, path } = node;
  const { type } = valueOptions(
    field,
    useStore(({ layout }) => layout.defaults),
  );
  const kind =
    shape === 'records' ? (field.each === 'row' ? 'table' : 'records') : shape === 'object' ? 'group' : undefined;
  return (
    <span className="field-summary">
      <span
        className={classes('field-name', field.hidden && 'hidden')}
        title={field.hidden ? `${field.name} (hidden)` : field.name}
      >
        {field.name}
      </span>
      {kind ? (
        <span className="field-type">{kind}</span>
      ) : (
        <Chooser
          className="field-type"
          label={`Type of ${field.name}: ${type}`}
          options={TYPES}
          chosen={type}
          onChoose={(type) => editField(path, (layout) => retypeField(layout, path, { type }))}
        >
          {shape === 'value' ? type : `${type} ${shape}`}
        </Chooser>
      )}
      <span className="field-actions">
        {isSuggested && (
          <IconButton label={`Keep ${field.name}`} onPress={() => keepSuggested([field.name])}>
            <Check />
          </IconButton>
        )}
        <IconButton label={`Rename ${field.name}`} shortcut="F2" onPress={onRename}>
          <Pencil />
        </IconButton>
        <FieldOptions node={node} />
        <IconButton label={`Delete ${field.name}`} shortcut="Del" onPress={() => remove(node)}>
          <Trash2 />
        </IconButton>
      </span>
    </span>
  );
}

function NameBox({ node, onDone }: { node: FieldNode; onDone: () => void }) {
  const isDone = useRef(false);
  function finish(input: HTMLInputElement, isAccepted: boolean, staysInTree: boolean) {
    if (isDone.current) return;
    const name = input.value.trim();
    if (isAccepted && name !== node.field.name && !rename(node.path, name) && staysInTree) return;
    isDone.current = true;
    if (staysInTree) input.closest<HTMLElement>('[role=row]')?.focus();
    onDone();
  }
  return (
    <input
      ref={(input) => {
        if (!input) return;
        // The tree takes arrows, blanks and letters for itself, some before they reach React's handlers here.
        const onKey = (event: globalThis.KeyboardEvent) => {
          if (event.target !== input) return;
          event.stopPropagation();
          if (event.key === 'Enter' || event.key === 'Escape') finish(input, event.key === 'Enter', true);
        };
        addEventListener('keydown', onKey, true);
        return () => removeEventListener('keydown', onKey, true);
      }}
      className="text-box"
      aria-label="New name"
      defaultValue={node.field.name}
      spellCheck={false}
      autoFocus
      onFocus={({ currentTarget }) => currentTarget.select()}
      onBlur={({ currentTarget }) => finish(currentTarget, true, false)}
      onPointerDown={(event) => event.stopPropagation()}
      onClick={(event) => event.stopPropagation()}
    />
  );
}
