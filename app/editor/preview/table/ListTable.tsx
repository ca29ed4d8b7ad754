import { ChevronLeft, ChevronRight, Funnel, Sigma } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { Button, ToggleButton } from 'react-aria-components';
import { worker } from '../../../worker/client.ts';
import { startsWith, type TableAnswer, type TableQuestion } from '../../../worker/protocol.ts';
import { showDialog } from '../../commands.ts';
import { cardOf, previewOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { IconButton } from '../../ui/controls.tsx';
import { number } from '../../ui/text.ts';
import { useVirtualRows } from '../../ui/use-virtual-rows.ts';
import { limitText, ListBar, ListNote } from '../ListBar.tsx';
import { sizeText } from '../summary.ts';
import { isOutermost, type ListChoice } from '../use-list.ts';
import { useLongAnswer } from '../use-long-answer.ts';
import { RowMenu } from './RowMenu.tsx';
import { FIGURE_ROWS, ROW_HEIGHT, TableRows } from './TableRows.tsx';
import { useCursor } from './use-cursor.ts';
import { useListTable, useQuery } from './use-list-table.ts';

const STEP = 20;
const COLUMNS_AT_ONCE = 50;
/** Up to these sizes, the figures (min, max, sum) are computed without being asked for. */
const SMALL = { rows: 50_000, items: 50_000, characters: 2 ** 22 };
const NO_ANSWER: TableAnswer = { columns: [], width: 0, rows: [], faults: {} };

const pageOf = (column: number) => column - (column % COLUMNS_AT_ONCE);

export function ListTable({ choice }: { choice: ListChoice }) {
  const { list, path, titleOf } = choice;
  const scroller = useRef<HTMLDivElement>(null);
  const [isFiltering, setFiltering] = useState(false);
  const [wantsFigures, setWantsFigures] = useState<boolean>();
  const isSmall = useStore(
    ({ view }) =>
      !!view?.grid.isComplete && view.grid.rows <= SMALL.rows && view.grid.rows * view.grid.longest <= SMALL.characters,
  );
  const withFigures = wantsFigures ?? (isSmall && list.span <= SMALL.items);
  const [matched, setMatched] = useState<number>();
  const pointed = useStore(({ pointed }) => (pointed && startsWith(pointed, path) ? pointed : undefined));
  const [sought, inItem] = pointed?.slice(path.length) ?? [];
  const [turned, setTurned] = useState({ to: 0, at: undefined as typeof pointed });
  if (typeof inItem === 'number' && turned.at !== pointed) setTurned({ to: pageOf(inItem), at: pointed });
  const firstColumn = turned.to;

  const length = matched ?? list.span;
  // The filters and the figures stay in place, and so cover some rows.
  const covered = (isFiltering ? 1 : 0) + (withFigures ? FIGURE_ROWS : 0);
  const view = useVirtualRows(scroller, length + covered, ROW_HEIGHT);
  const reveal = (place: number) => [place + covered, place].forEach((row) => view.reveal(row));
  const query = useQuery(path, () => view.scrollBy(-Infinity));
  const from = Math.max(0, Math.floor(view.first / STEP - 1) * STEP);
  const question: TableQuestion = {
    path,
    from,
    count: Math.ceil(view.end / STEP + 1) * STEP - from,
    query: query.state,
    firstColumn,
    columnCount: COLUMNS_AT_ONCE,
    withFigures,
    sought: typeof sought === 'number' ? sought : undefined,
  };
  const { answer = NO_ANSWER, unfinished } = useLongAnswer<TableAnswer>(question, (id) => worker.table(id, question));
  if (answer.matched !== matched) setMatched(answer.matched);
  const { first, end } = view;
  const rows = useMemo(() => answer.rows.filter(({ place }) => place >= first && place < end), [answer, first, end]);
  const table = useListTable(query, answer.columns, rows);
  const cursor = useCursor({ rows: length, columns: answer.columns.length }, { first, end: end - covered }, reveal);

  const showPointed = useEffectEvent(
    () => void (answer.found && answer.found.index === sought && reveal(answer.found.place)),
  );
  useEffect(() => showPointed(), [pointed, answer.found?.index]);

  const { columnFilters, globalFilter } = query.state;
  const isFiltered = columnFilters.length > 0 || globalFilter !== '';
  const clear = () => {
    table.resetColumnFilters(true);
    table.setGlobalFilter('');
  };
  const faults = Object.values(answer.faults);

  const menuAnchor = useRef<Element>(null);
  const [isMenuOpen, setMenuOpen] = useState(false);
  function openMenu(at: Element | null) {
    menuAnchor.current = at;
    setMenuOpen(true);
  }
  const row = rows.find(({ place }) => place === cursor.row);
  const cell = row?.cells[cursor.column];
  const isNested = !isOutermost(choice) || !!rows[0]?.cells.some((one) => one?.kind === 'list' && one.of === 'records');
  const isIdle = useStore((state) => !previewOf(state) && !cardOf(state));
  const picked =
    isIdle && list.of === 'records' && cell?.kind === 'value' && cell.json !== undefined
      ? { path: [...path, row!.index, ...answer.columns[cursor.column]!.path], json: cell.json }
      : undefined;

  return (
    <div className="list-view" aria-busy={!!unfinished}>
      <ListBar choice={choice}>
        <ToggleButton
          className="button small quiet"
          isSelected={isFiltering}
          onChange={(isOn) => {
            setFiltering(isOn);
            if (isFiltered) clear();
          }}
        >
          <Funnel />
          Filter
        </ToggleButton>
        <ToggleButton className="button small quiet" isSelected={withFigures} onChange={setWantsFigures}>
          <Sigma />
          Figures
        </ToggleButton>
      </ListBar>
      {isFiltering && (
        <div className="table-search">
          <input
            className="text-box"
            type="text"
            aria-label="Text in any column"
            placeholder="Text in any column"
            autoFocus
            value={globalFilter}
            onChange={(event) => table.setGlobalFilter(event.target.value)}
          />
          <p id="filter-help" className={faults.length > 0 ? 'fault' : undefined} aria-live="polite">
            {faults[0] ?? 'By column: text, > 10, 1..5, empty, not empty'}
          </p>
        </div>
      )}
      <div
        ref={scroller}
        className="list-table code"
        role="group"
        aria-label={`Rows of ${titleOf(path)}`}
        tabIndex={0}
        aria-activedescendant={
          answer.columns.length > 0 && rows.some(({ place }) => place === cursor.row) ? cursor.id : undefined
        }
        onKeyDown={cursor.onKeyDown}
        onContextMenu={(event) => {
          if ((event.target as Element).closest('thead, tfoot')) return;
          event.preventDefault();
          openMenu((event.target as Element).closest('td') ?? document.getElementById(cursor.id));
        }}
      >
        <div style={{ height: view.extent, minHeight: '100%', width: 'max-content', minWidth: '100%' }}>
          <div className="list-table-view" style={{ height: view.height }}>
            <TableRows
              {...{ table, answer, choice, length, isFiltering, withFigures, cursor }}
              shift={(rows[0]?.place ?? first) * ROW_HEIGHT - view.offset}
            />
          </div>
        </div>
      </div>
      <ListNote unfinished={unfinished}>
        {!unfinished && (
          <span aria-live="polite">
            {isFiltered && matched !== undefined
              ? `${number(matched)} of ${number(list.length)} ${list.of}`
              : sizeText(list)}
            {answer.cutAt && ` · order, filters and figures cover ${limitText(answer.cutAt, list.of)}`}
          </span>
        )}
        {isNested && (
          <Button className="link" onPress={() => showDialog('export')}>
            See it as one flat table…
          </Button>
        )}
        {picked && (
          <Button className="link" aria-haspopup="menu" onPress={({ target }) => openMenu(target)}>
            Keep or drop rows…
          </Button>
        )}
        {isMenuOpen && picked && <RowMenu value={picked} anchor={menuAnchor} onClose={() => setMenuOpen(false)} />}
        {isFiltered && (
          <Button className="link" onPress={clear}>
            Clear filters
          </Button>
        )}
        <ColumnPages first={firstColumn} width={answer.width} onTurn={(to) => setTurned({ to, at: pointed })} />
      </ListNote>
    </div>
  );
}

function ColumnPages({ first, width, onTurn }: { first: number; width: number; onTurn: (first: number) => void }) {
  if (width <= COLUMNS_AT_ONCE && first === 0) return null;
  const end = first + COLUMNS_AT_ONCE;
  return (
    <span className="column-pages">
      <IconButton label="Earlier columns" isDisabled={first === 0} onPress={() => onTurn(first - COLUMNS_AT_ONCE)}>
        <ChevronLeft />
      </IconButton>
      columns {number(first)}–{number(Math.max(first, Math.min(end, width) - 1))}
      <IconButton label="Later columns" isDisabled={end >= width} onPress={() => onTurn(end)}>
        <ChevronRight />
      </IconButton>
    </span>
  );
}
