import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent } from 'react';
import {
  holdsNumbers,
  namesIn,
  type Figures,
  type Preview,
  type TableAnswer,
  type TableColumn,
  type ValuePath,
} from '../../../worker/protocol.ts';
import { showValue } from '../../actions/selection.ts';
import { insertName } from '../../formulas/calculating.ts';
import { classes, number } from '../../ui/text.ts';
import { bareText, sizeText, valueClass } from '../summary.ts';
import type { ListChoice } from '../use-list.ts';
import { usePointedStep } from '../use-stretch.ts';
import type { Cursor } from './use-cursor.ts';
import type { ListTableModel } from './use-list-table.ts';

export const ROW_HEIGHT = 26;
/** The four lines of figures are as high as this many rows. */
export const FIGURE_ROWS = 3;

const MAX_CHARACTERS = 36;
const MIN_FILTER_CHARACTERS = 8;
const FIGURES: Record<string, (figures: Figures) => string | undefined> = {
  empty: ({ empty }) => number(empty),
  min: ({ least }) => least,
  max: ({ greatest }) => greatest,
  sum: ({ sum }) => sum,
};

const textOf = (value: Preview | undefined) =>
  value?.kind === 'value' ? bareText(value.json) : value?.kind === 'list' ? sizeText(value) : '';
const alignment = (column: TableColumn) => holdsNumbers(column) && 'numeric';
const inPixels = (characters: number) => Math.ceil(characters * 7.5) + 18;

interface Props {
  table: ListTableModel;
  answer: TableAnswer;
  choice: ListChoice;
  /** `length` counts all the rows. `shift` is the offset in pixels of the first drawn row from the top of the view. */
  length: number;
  shift: number;
  isFiltering: boolean;
  withFigures: boolean;
  cursor: Cursor;
}

/** Column widths in characters. A column never narrows, so that the table does not jump while it scrolls. */
function useWidths({ columns, rows, figures }: TableAnswer, least: (column: TableColumn) => number): number[] {
  const [known, setKnown] = useState<Record<string, number>>({});
  const widths = columns.map((column, at) => {
    const texts = rows.map(({ cells }) => textOf(cells[at]));
    const own = figures?.[at];
    if (own) texts.push(...Object.values(FIGURES).map((figure) => figure(own) ?? ''));
    return Math.min(
      MAX_CHARACTERS,
      Math.max(known[column.id] ?? 0, least(column), ...texts.map(({ length }) => length)),
    );
  });
  if (columns.some(({ id }, at) => known[id] !== widths[at]))
    setKnown(Object.fromEntries(columns.map(({ id }, at) => [id, widths[at]!])));
  return widths;
}

export function TableRows({ table, answer, choice, length, shift, isFiltering, withFigures, cursor }: Props) {
  const { columns, figures, faults } = answer;
  const { headerOf } = choice;
  const widths = useWidths(answer, ({ path }) => headerOf(path).length + 2).map((width) =>
    inPixels(Math.max(width, isFiltering ? MIN_FILTER_CHARACTERS : 0)),
  );
  const headWidth = inPixels(Math.max(number(choice.list.span).length, withFigures ? 4.5 : 1));
  const heads = table
    .getAllLeafColumns()
    .map((column, at) => ({ column, ...columns[at]!, header: headerOf(columns[at]!.path) }));
  const rowsAbove = isFiltering ? 2 : 1;
  return (
    <table
      aria-rowcount={rowsAbove + length + (withFigures ? 4 : 0)}
      style={{ width: widths.reduce((sum, width) => sum + width, headWidth) }}
    >
      <thead>
        <tr aria-rowindex={1}>
          <td style={{ width: headWidth }} />
          {heads.map((head, at) => {
            const sorted = head.column.getIsSorted();
            return (
              <th
                key={head.id}
                scope="col"
                className={classes(alignment(head))}
                style={{ width: widths[at] }}
                aria-sort={sorted ? `${sorted}ending` : undefined}
              >
                <button
                  aria-label={`Sort by ${head.header}`}
                  title="Sort; with Shift, as a further order"
                  onClick={(event) =>
                    insertName(namesIn([...choice.path, ...head.path])) ||
                    head.column.getToggleSortingHandler()?.(event)
                  }
                >
                  <span>{head.header}</span>
                  {sorted && (sorted === 'asc' ? <ArrowUp /> : <ArrowDown />)}
                </button>
              </th>
            );
          })}
        </tr>
        {isFiltering && (
          <tr aria-rowindex={2}>
            <td />
            {heads.map(({ id, column, header }) => (
              <td key={id}>
                <input
                  type="text"
                  aria-label={`Filter ${header}`}
                  aria-describedby="filter-help"
                  aria-invalid={id in faults}
                  placeholder="Filter"
                  spellCheck={false}
                  value={String(column.getFilterValue() ?? '')}
                  onChange={(event) => column.setFilterValue(event.target.value)}
                />
              </td>
            ))}
          </tr>
        )}
      </thead>
      <tbody style={{ translate: `0 ${shift}px` }}>
        {table.getRowModel().rows.map(({ id, original: { index, place, cells } }) => (
          <tr key={id} aria-rowindex={rowsAbove + place + 1}>
            <th scope="row">{number(index)}</th>
            {heads.map((head, at) => (
              <td key={head.id} className={classes(alignment(head))}>
                <Value
                  value={cells[at]}
                  path={[...choice.path, index, ...head.path]}
                  cursorId={cursor.row === place && cursor.column === at ? cursor.id : undefined}
                  onMenu={() => cursor.moveTo({ row: place, column: at })}
                  onPress={(path) => {
                    if (insertName(namesIn(path))) return;
                    cursor.moveTo({ row: place, column: at });
                    (cells[at]?.kind === 'list' ? choice.show : showValue)(path);
                  }}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
      {withFigures && (
        <tfoot>
          {Object.entries(FIGURES).map(([name, figure], line) => (
            <tr key={name} aria-rowindex={rowsAbove + length + line + 1}>
              <th scope="row">{name}</th>
              {heads.map((head, at) => {
                const text = figures?.[at] ? figure(figures[at]) : '…';
                return (
                  <td key={head.id} className={classes(alignment(head))} title={text}>
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tfoot>
      )}
    </table>
  );
}

interface ValueProps {
  value: Preview | undefined;
  path: ValuePath;
  /** Set if the keyboard cursor is on this cell. */
  cursorId: string | undefined;
  onPress: (path: ValuePath) => void;
  onMenu: () => void;
}

function Value({ value, path, cursorId, onPress, onMenu }: ValueProps) {
  const isPointed = usePointedStep(path) !== undefined;
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const [cell, scroller] = [button.current?.parentElement, button.current?.closest('.list-table')];
    if (!cell || !scroller || !(isPointed || (cursorId && scroller.matches(':focus-visible')))) return;
    const head = (cell.parentElement!.firstElementChild as HTMLElement).offsetWidth;
    const least = cell.offsetLeft + cell.offsetWidth - scroller.clientWidth;
    scroller.scrollTo({ left: Math.min(cell.offsetLeft - head, Math.max(scroller.scrollLeft, least)) });
  }, [isPointed, cursorId]);
  if (!value) return <span id={cursorId} className={classes(cursorId && 'cursor')} />;
  const keepFocusOutside = (event: MouseEvent) => {
    event.preventDefault();
    event.currentTarget.closest<HTMLElement>('.list-table')!.focus({ preventScroll: true, focusVisible: false });
  };
  return (
    <button
      ref={button}
      id={cursorId}
      className={classes(value.kind === 'value' ? valueClass(value.json) : 'more', cursorId && 'cursor')}
      aria-current={isPointed}
      aria-label={textOf(value).trim() === '' ? 'empty text' : undefined}
      tabIndex={-1}
      onMouseDown={keepFocusOutside}
      onClick={() => onPress(path)}
      onContextMenu={onMenu}
    >
      {textOf(value)}
    </button>
  );
}
