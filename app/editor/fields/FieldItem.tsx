import { Check, ChevronRight, GripVertical, Pencil, Trash2 } from 'lucide-react';
import { Button, ButtonContext, TreeItem, TreeItemContent } from 'react-aria-components';
import { placeWords } from '../../engine/layout/describe/words.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { Field, Layout } from '../../engine/layout/schema/layout.ts';
import type { FieldNode } from '../../engine/layout/tree.ts';
import { namesIn, type ValuePath } from '../../worker/protocol.ts';
import { keepSuggested } from '../actions/suggestions.ts';
import { insertName } from '../formulas/calculating.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import { layoutOf, reviewOf, versionOf } from '../model/selectors.ts';
import type { FieldId, Version } from '../model/state.ts';
import { useStore } from '../model/store.ts';
import { singleClick } from '../ui/clicks.ts';
import { Chooser, IconButton, Words } from '../ui/controls.tsx';
import { hueStyle, type FieldStyles } from '../ui/field-styles.ts';
import { keepInSight } from '../ui/scroll.ts';
import { classes } from '../ui/text.ts';
import { FieldMenu } from './FieldMenus.tsx';
import { NameBox } from './NameBox.tsx';
import { focusRow, remove, retype, showField, startRenaming } from './actions.ts';
import { TYPES } from './types.ts';

/** `defaults.optional` applies only to the values that are read from cells. */
const mayBeAbsent = ({ optional, fields, from, template, formula }: Field, { defaults }: Layout) =>
  optional ?? (!fields && (from ?? template ?? formula) === undefined && !!defaults?.optional);

let again = 0;

function takeFocus(line: HTMLElement | null): void {
  if (!line) return;
  const row = line.closest<HTMLElement>('[role=row]')!;
  row.focus();
  focusRow(undefined);
  // A closing menu or an ending drag restores the earlier focus, so the row is focused again two frames later.
  cancelAnimationFrame(again);
  again = requestAnimationFrame(() => (again = requestAnimationFrame(() => row.focus())));
}

/** Keeps a line in sight when the tree gets shorter, as it does when the inspector opens below it. */
function stayInSight(line: HTMLElement | null) {
  const observer = new ResizeObserver(() => keepInSight(line));
  const tree = line?.closest('.field-tree');
  if (tree) observer.observe(tree);
  return () => observer.disconnect();
}

interface ItemProps {
  node: FieldNode;
  styles: FieldStyles;
  version: Version;
}

/** Subscribes to no state, because a change to one item makes the tree redraw every row. `FieldLine` subscribes. */
export function FieldItem({ node, styles, version }: ItemProps) {
  const idOf = ({ path }: FieldNode) => fieldAt(version, path)!.id;
  return (
    <TreeItem
      id={idOf(node)}
      textValue={node.field.name}
      className="field hued"
      style={hueStyle(styles(node.path).hue)}
      onPress={({ pointerType, shiftKey, ctrlKey, metaKey }) =>
        pointerType === 'mouse' && !(shiftKey || ctrlKey || metaKey) && (insertName(node.path) || showField(node))
      }
    >
      <TreeItemContent>
        <FieldLine node={node} fieldId={idOf(node)} />
      </TreeItemContent>
      {node.children.map((child) => (
        <FieldItem key={idOf(child)} node={child} styles={styles} version={version} />
      ))}
    </TreeItem>
  );
}

function FieldLine({ node, fieldId }: { node: FieldNode; fieldId: FieldId }) {
  const { field, children, path } = node;
  const isHere = (other: ValuePath | undefined) => !!other && namesIn(other).join('\n') === path.join('\n');
  const isPointed = useStore(({ pointed }) => isHere(pointed));
  const isAdded = useStore(({ added }) => added?.fieldId === fieldId);
  const isInspected = useStore(({ inspected }) => inspected === fieldId);
  // A field that has been moved is still drawn in its old row for a moment.
  const isWished = useStore((state) => state.fieldToFocus === fieldId && isHere(pathOf(versionOf(state), fieldId)));
  const isRenaming = useStore(({ mode }) => mode?.kind === 'renaming' && mode.fieldId === fieldId);
  const isSuggested = useStore((state) => !!reviewOf(state)?.fieldIds.includes(fieldId));
  const words = placeWords(field, path.length === 1);
  // "under “x”" says nothing beside a field named x.
  const isPlainColumn = words.length === 1 && words[0] === `under “${field.name}”`;
  const isOptional = useStore((state) => mayBeAbsent(field, layoutOf(state)));
  const phrase = isPlainColumn ? [] : words;
  return (
    <div
      ref={isWished ? takeFocus : isAdded ? keepInSight : isInspected ? stayInSight : undefined}
      className={classes('field-line', isPointed && 'pointed', isInspected && 'inspected', isSuggested && 'suggested')}
      style={{ paddingLeft: 14 * (path.length - 1) }}
    >
      {children.length > 0 ? (
        <Button slot="chevron" className="fold">
          <ChevronRight />
        </Button>
      ) : (
        <span className="fold" />
      )}
      <Button slot="drag" className="grip">
        <span className="swatch" />
        <GripVertical />
      </Button>
      {/* Cuts these buttons off from the row's `ButtonContext`, which would redraw them at every move of the focus. */}
      <ButtonContext value={null}>
        {isRenaming ? (
          <NameBox name={field.name} fieldId={fieldId} />
        ) : (
          <Summary node={node} isSuggested={isSuggested} fieldId={fieldId} />
        )}
      </ButtonContext>
      {(phrase.length > 0 || isOptional) && (
        <span className="field-words">
          <Words phrase={phrase} />
          {isOptional && `${phrase.length > 0 ? ' · ' : ''}may be absent`}
        </span>
      )}
    </div>
  );
}

function Summary({ node, isSuggested, fieldId }: { node: FieldNode; isSuggested: boolean; fieldId: FieldId }) {
  const { field, shape, path } = node;
  const type = useStore((state) => optionsOf(node, layoutOf(state)).type);
  const kind =
    shape === 'records'
      ? field.each === 'row'
        ? 'table'
        : 'records'
      : shape === 'object'
        ? field.parts
          ? 'parts'
          : 'group'
        : field.from === 'found'
          ? type
          : undefined;
  return (
    <span className="field-summary">
      <span
        className={classes('field-name', field.hidden && 'hidden')}
        title={field.hidden ? `${field.name} (hidden)` : field.name}
      >
        {field.name}
      </span>
      {kind ? (
        <span className="field-type">
          <span>{kind}</span>
        </span>
      ) : (
        <Chooser
          className="field-type"
          label={`Type of ${field.name}: ${type}`}
          options={TYPES}
          chosen={type}
          onChoose={(type) => retype([path], type)}
        >
          <span>{shape === 'value' ? type : `${type} ${shape}`}</span>
        </Chooser>
      )}
      <span className="field-actions">
        {isSuggested && (
          <IconButton label={`Keep ${field.name}`} onClick={singleClick(() => keepSuggested([fieldId]))}>
            <Check />
          </IconButton>
        )}
        <IconButton label={`Rename ${field.name}`} shortcut="F2" onPress={() => startRenaming(fieldId)}>
          <Pencil />
        </IconButton>
        <FieldMenu node={node} />
        <IconButton label={`Delete ${field.name}`} shortcut="Del" onClick={singleClick(() => remove([path]))}>
          <Trash2 />
        </IconButton>
      </span>
    </span>
  );
}
