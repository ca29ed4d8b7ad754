import { GripVertical } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { Button, DropIndicator, GridList, GridListItem, useDragAndDrop, type Key } from 'react-aria-components';
import { withKeys } from '../../engine/layout/edit/edits.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import { ancestors } from '../../engine/layout/tree.ts';
import type { Format } from '../../worker/protocol.ts';
import { Editor } from '../inspector/Editor.tsx';
import { layoutOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { closeDialog } from '../ui/Dialog.tsx';
import { Chooser } from '../ui/controls.tsx';
import { classes } from '../ui/text.ts';
import { columnControls } from './controls.ts';
import { CASES, hasOwnColumns, inCase, toggled, type Draft, type DraftColumn } from './draft.ts';

const DRAG_TYPE = 'application/x-gridpick-column';

interface Props {
  draft: Draft;
  format: Format;
  onChange: (columns: DraftColumn[]) => void;
}

export function ColumnList({ draft, format, onChange }: Props) {
  const { columns, list } = draft;
  const layout = useStore(layoutOf);
  const indexOf = (key: Key | undefined) => columns.findIndex(({ id }) => String(id) === String(key));
  const move = (from: number, to: number) =>
    onChange(columns.toSpliced(from, 1).toSpliced(Math.max(0, to), 0, columns[from]!));
  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [DRAG_TYPE]: String(key) })),
    renderDropIndicator: (target) => <DropIndicator target={target} className="drop-line" />,
    onReorder({ keys: [key], target }) {
      const [from, gap] = [indexOf(key), indexOf(target.key) + Number(target.dropPosition === 'after')];
      move(from, gap > from ? gap - 1 : gap);
    },
  });
  function onKeyDown(event: KeyboardEvent) {
    // `GridList` stops keys pressed in its inputs from reaching the dialog, so Escape is handled here.
    if (event.key === 'Escape' && event.target instanceof HTMLInputElement) return closeDialog();
    const step =
      event.altKey && !(event.target instanceof HTMLSelectElement) && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const from = indexOf((event.target as HTMLElement).closest<HTMLElement>('[data-key]')?.dataset.key);
    if (!step || from < 0) return;
    event.preventDefault();
    event.stopPropagation();
    move(from, from + step);
  }
  const isAllOn = columns.every(({ isOn }) => isOn);
  const isOwn = hasOwnColumns(draft);
  if (list.shape === 'matrix')
    return <p className="columns-note">A matrix is written as its cells. SQL and Parquet get a row for each cell.</p>;
  return (
    <div className={classes('columns', format === 'fixed' && 'with-widths')} onKeyDownCapture={onKeyDown}>
      <div className="columns-head">
        <input
          type="checkbox"
          aria-label="All columns"
          checked={isAllOn}
          onChange={() => onChange(columns.map((one) => ({ ...one, isOn: !isAllOn })))}
        />
        <span>Field</span>
        <span>Header</span>
        <Chooser
          label="Case of all headers"
          className="button small quiet"
          options={Object.keys(CASES).map((id) => ({ id, label: id }))}
          chosen={undefined}
          onChoose={(name) =>
            onChange(
              columns.map((one) => ({ ...one, column: { ...one.column, header: inCase(one.column.header, name) } })),
            )
          }
        >
          Case of all headers
        </Chooser>
      </div>
      <GridList
        aria-label="Columns"
        keyboardNavigationBehavior="tab"
        disallowTypeAhead
        dragAndDropHooks={dragAndDropHooks}
      >
        {columns.map((one, index) => {
          const { id, node, column, isOn } = one;
          const name = column.field ?? node.field.name;
          const isHidden = column.field === undefined;
          const type = node.field.fields ? undefined : optionsOf(node, layout).type;
          const change = (keys: Partial<DraftColumn['column']>) =>
            onChange(columns.with(index, { ...one, column: withKeys(column, keys) }));
          return (
            <GridListItem key={id} id={id} textValue={name} className="column">
              <Button slot="drag" className="button icon" aria-label={`Drag ${name}`}>
                <GripVertical />
              </Button>
              <input
                type="checkbox"
                aria-label={`Write ${name}`}
                checked={isOn && !(isHidden && isOwn)}
                disabled={isHidden && isOwn}
                onChange={() => onChange(toggled(columns, index))}
              />
              <span className="field-name" title={node.path.join('.')}>
                {name} {node !== list && !ancestors(node).includes(list) && <small>on every row</small>}
              </span>
              {isHidden ? (
                <span className="hint">Another field has this name. Rename one to arrange it.</span>
              ) : (
                <>
                  <input
                    className="text-box"
                    aria-label={`Header of ${name}`}
                    disabled={!isOn}
                    spellCheck={false}
                    dir="auto"
                    value={column.header}
                    onChange={({ target }) => change({ header: target.value })}
                  />
                  <span className="line">
                    {isOn &&
                      columnControls(node, list, type, format).map(({ key, control, label }) => (
                        <Editor
                          key={key}
                          control={control}
                          label={`${label} of ${name}`}
                          value={column[key as 'format']}
                          onChange={(value) => change({ [key]: value })}
                        />
                      ))}
                  </span>
                </>
              )}
            </GridListItem>
          );
        })}
      </GridList>
    </div>
  );
}
