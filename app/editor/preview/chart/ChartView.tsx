import { ChartLine } from 'lucide-react';
import { useState } from 'react';
import { worker } from '../../../worker/client.ts';
import {
  holdsNumbers,
  type Chart,
  type ChartChoice,
  type HeatMap,
  type Plot,
  type Preview,
  type PreviewObject,
  type TableColumn,
} from '../../../worker/protocol.ts';
import { Chooser, Empty } from '../../ui/controls.tsx';
import { count, number } from '../../ui/text.ts';
import { limitText, ListBar, ListNote } from '../ListBar.tsx';
import { useColumnIds, useListKey } from '../use-column-ids.ts';
import { useList, type FoundList, type ListChoice } from '../use-list.ts';
import { useLongAnswer } from '../use-long-answer.ts';
import { HeatFigure } from './HeatFigure.tsx';
import { PlotFigure } from './PlotFigure.tsx';
import './chart.css';

const POSITION = 'position';
const KINDS = [
  { id: 'line', label: 'Line' },
  { id: 'scatter', label: 'Scatter' },
] as const;

/** Counts the numbers in a value, apart from those in inner lists. Decimals are strings in JSON, and count too. */
function numbersIn(value: Preview): number {
  if (value.kind === 'value') return Number(/^(-?\d|"-?\d+\.\d+"$)/.test(value.json ?? ''));
  return value.kind === 'object' ? value.entries.reduce((sum, entry) => sum + numbersIn(entry.value), 0) : 0;
}

/** The list with the most numbers, judged by its first items; of equals, the first. */
function best(lists: FoundList[]): FoundList | undefined {
  const worth = ({ list: { items, of, length } }: FoundList) => {
    const values = items.flatMap(({ value }) => (of === 'rows' && value.kind === 'list' ? value.items : { value }));
    return (values.reduce((sum, { value }) => sum + numbersIn(value), 0) / Math.max(1, items.length)) * length;
  };
  return lists.toSorted((a, b) => worth(b) - worth(a))[0];
}

export default function ChartView({ result }: { result: PreviewObject }) {
  const choice = useList(result, best);
  const key = useListKey(choice?.path);
  if (!choice)
    return (
      <Empty icon={<ChartLine />}>A chart needs a list. Drag over a table or a block of numbers, and name it.</Empty>
    );
  return <ListChart key={key} choice={choice} />;
}

function ListChart({ choice }: { choice: ListChoice }) {
  const { path, list } = choice;
  const [kept, setKept] = useState<ChartChoice>({});
  const { lasting, current } = useColumnIds(path);
  const withIds = ({ x, y, ...rest }: ChartChoice, idFor: (id: string) => string): ChartChoice => ({
    ...rest,
    ...(x !== undefined && { x: x && idFor(x) }),
    ...(y !== undefined && { y: idFor(y) }),
  });
  const chosen = withIds(kept, current);
  const setChosen = (next: ChartChoice) => setKept(withIds(next, lasting));
  const { answer: chart, unfinished } = useLongAnswer<Chart>(
    { path, chosen },
    async (id) => await worker.chart(id, path, chosen),
  );
  const plot = chart?.kind === 'line' || chart?.kind === 'scatter' ? chart : undefined;
  const options = (columns: TableColumn[]) => columns.map(({ id, path }) => ({ id, label: choice.headerOf(path) }));
  const xs = [{ id: POSITION, label: 'position' }, ...options(plot?.columns ?? [])];
  const ys = options(plot?.columns.filter(holdsNumbers) ?? []);
  const nameOf = (id: string | null) => xs.find((option) => option.id === (id ?? POSITION))!.label;
  return (
    <div className="list-view" aria-busy={!chart || !!unfinished}>
      <ListBar choice={choice}>
        {plot && (
          <Chooser
            label={`Kind of chart: ${plot.kind}`}
            options={KINDS}
            chosen={plot.kind}
            onChoose={(kind) => setChosen({ ...chosen, kind })}
          >
            {KINDS.find(({ id }) => id === plot.kind)!.label}
          </Chooser>
        )}
      </ListBar>
      {plot && (
        <div className="chart-axes">
          <Chooser
            label={`Y axis: ${nameOf(plot.y)}`}
            options={ys}
            chosen={plot.y}
            onChoose={(y) => setChosen({ x: plot.x, ...chosen, y })}
          >
            <span>{nameOf(plot.y)}</span>
          </Chooser>
          against
          <Chooser
            label={`X axis: ${nameOf(plot.x)}`}
            options={xs}
            chosen={plot.x ?? POSITION}
            onChoose={(x) => setChosen({ y: plot.y, ...chosen, x: x === POSITION ? null : x })}
          >
            <span>{nameOf(plot.x)}</span>
          </Chooser>
        </div>
      )}
      <div className="chart-room">
        {plot &&
          (plot.total > 0 ? (
            <PlotFigure plot={plot} path={path} names={{ x: nameOf(plot.x), y: nameOf(plot.y) }} />
          ) : (
            <Empty icon={<ChartLine />}>No item has both of these values. Choose other columns.</Empty>
          ))}
        {chart?.kind === 'heat' && <HeatFigure map={chart} path={path} title={choice.titleOf(path)} />}
        {chart?.kind === 'none' && (
          <Empty icon={<ChartLine />}>
            This list has no numbers. Give one of its fields a number type, or choose another list.
          </Empty>
        )}
      </div>
      <ListNote unfinished={unfinished}>
        {!unfinished && chart && chart.kind !== 'none' && (
          <span aria-live="polite">
            {chart.kind === 'heat' ? heatNote(chart) : plotNote(chart)}
            {chart.cutAt && ` · ${limitText(chart.cutAt, list.of)}`}
          </span>
        )}
      </ListNote>
    </div>
  );
}

function plotNote({ points, total, empty }: Plot): string {
  const thinned = points.length < total ? `, thinned to ${number(points.length)}` : '';
  return `${count(total, 'point')}${thinned}${empty > 0 ? ` · ${number(empty)} empty, left out` : ''}`;
}

function heatNote({ size, rows, columns }: HeatMap): string {
  const isThinned = rows.length < size.rows || columns.length < size.columns;
  return `${number(size.rows)} × ${number(size.columns)}${isThinned ? `, thinned to ${rows.length} × ${columns.length}` : ''}`;
}
