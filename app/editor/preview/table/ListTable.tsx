import { createColumnHelper, tableFeatures, useTable } from '@tanstack/react-table';
import { useEffect, useMemo, useRef } from 'react';
import type { Preview, PreviewItem, PreviewList, ValuePath } from '../../worker/protocol.ts';
import { showValue } from '../store/selection.ts';
import { classes, number } from '../ui/text.ts';
import { useVirtualRows } from '../ui/use-virtual-rows.ts';
import { bareText, sizeText, valueClass } from './summary.ts';
import { useItems, usePointedStep } from './use-stretch.ts';

const ROW_HEIGHT = 26;
const STEP = 20;

const features = tableFeatures({});
const helper = createColumnHelper<typeof features, PreviewItem>();

/** The values in an item, each with its path there. Objects are opened out, and so is a row of a matrix. */
function leaves(value: Preview, path: ValuePath = []): { path: ValuePath; value: Preview }[] {
  if (value.kind === 'object') return value.entries.flatMap((entry) => leaves(entry.value, [...path, entry.name]));
  if (value.kind === 'list' && path.length === 0)
    return value.items.map((item) => ({ path: [item.index], value: item.value }));
  return [{ path, value }];
}

const textOf = (value: Preview | undefined) =>
  value?.kind === 'value' ? bareText(value.json) : value?.kind === 'list' ? sizeText(value) : '';

interface Props {
  list: PreviewList;
  path: ValuePath;
  /** A list inside a record was clicked. */
  onEnter: (path: ValuePath) => void;
}

/** The table is given only the rows in view: its row model would cost seconds for a million. */
export function ListTable({ list, path, onEnter }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end, offset, extent, height, reveal } = useVirtualRows(scroller, list.span, ROW_HEIGHT);
  const loaded = useItems(
    list,
    path,
    Math.max(0, Math.floor(first / STEP - 1) * STEP),
    Math.ceil(end / STEP + 1) * STEP,
  );
  const data = loaded.filter(({ index }) => index >= first && index < end);
  const pointed = usePointedStep(path);
  useEffect(() => void (typeof pointed === 'number' && reveal(pointed)), [pointed, reveal]);

  const shapes = useMemo(() => {
    const found = new Map<string, { path: ValuePath; header: string; width: number; className: string }>();
    for (const leaf of list.items.flatMap((item) => leaves(item.value))) {
      const header = leaf.path.join('.') || String(path.at(-1));
      const width = Math.max(found.get(header)?.width ?? header.length, Math.min(36, textOf(leaf.value).length + 1));
      // A header is aligned as the values under it are.
      const own = leaf.value.kind === 'value' && leaf.value.json !== 'null' ? valueClass(leaf.value.json) : '';
      const className = found.get(header)?.className || (own === 'scalar' ? own : '');
      found.set(header, { path: leaf.path, header, width, className });
    }
    return [...found.values()];
  }, [list, path]);
  const columns = useMemo(
    () =>
      helper.columns(
        shapes.map((shape, index) =>
          helper.accessor((item) => leaves(item.value).find((leaf) => leaf.path.join() === shape.path.join())?.value, {
            id: String(index),
            header: shape.header,
          }),
        ),
      ),
    [shapes],
  );
  const table = useTable({ features, columns, data, getRowId: ({ index }) => String(index) });
  const keyWidth = Math.max(number(list.span).length, ...list.items.map(({ key = '' }) => Math.min(key.length, 24)));
  const inPixels = (characters: number) => Math.ceil(characters * 7.5) + 20;

  return (
    <div ref={scroller} className="list-table code" tabIndex={0} role="group" aria-label={`Rows of ${path.join('.')}`}>
      <div style={{ height: extent, minHeight: '100%', width: 'max-content', minWidth: '100%' }}>
        <div className="list-table-view" style={{ height }}>
          <table
            aria-rowcount={list.span + 1}
            style={{ width: shapes.reduce((sum, { width }) => sum + inPixels(width), inPixels(keyWidth)) }}
          >
            <thead>
              <tr>
                <td style={{ width: inPixels(keyWidth) }} />
                {table.getHeaderGroups()[0]?.headers.map((header, index) => (
                  <th
                    key={header.id}
                    scope="col"
                    className={shapes[index]!.className}
                    style={{ width: inPixels(shapes[index]!.width) }}
                  >
                    <table.FlexRender header={header} />
                  </th>
                ))}
              </tr>
            </thead>
            <tbody style={{ translate: `0 ${(data[0]?.index ?? first) * ROW_HEIGHT - offset}px` }}>
              {table.getRowModel().rows.map((row) => (
                <tr key={row.id} aria-rowindex={row.original.index + 2}>
                  <th scope="row">{row.original.key ?? number(row.original.index)}</th>
                  {row.getAllCells().map((cell, index) => (
                    <ValueCell
                      key={cell.id}
                      value={cell.getValue() as Preview | undefined}
                      path={[...path, row.original.index, ...shapes[index]!.path]}
                      onEnter={onEnter}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </div>
  );
}

function ValueCell({ value, path, onEnter }: { value: Preview | undefined } & Pick<Props, 'path' | 'onEnter'>) {
  const isPointed = usePointedStep(path) !== undefined;
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const [cell, scroller] = [button.current?.parentElement, button.current?.closest('.list-table')];
    if (isPointed && cell && scroller)
      scroller.scrollTo({
        left: Math.min(
          cell.offsetLeft,
          Math.max(scroller.scrollLeft, cell.offsetLeft + cell.offsetWidth - scroller.clientWidth),
        ),
      });
  }, [isPointed]);
  if (!value) return <td />;
  const isList = value.kind === 'list';
  return (
    <td>
      <button
        ref={button}
        className={classes(value.kind === 'value' ? valueClass(value.json) : 'more')}
        aria-current={isPointed}
        tabIndex={isList ? 0 : -1}
        onClick={() => (isList ? onEnter(path) : showValue(path))}
      >
        {textOf(value)}
      </button>
    </td>
  );
}
