import { useEffect, useRef, useState } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { holdsTimes, type Plot, type ValuePath } from '../../../worker/protocol.ts';
import { showValue } from '../../actions/selection.ts';
import { count } from '../../ui/text.ts';
import { Figure } from './Figure.tsx';
import { numberText, tickTexts } from './ticks.ts';
import { useCanvas, type Canvas } from './use-canvas.ts';

const MARK_SIZE = 11;
const MAX_DOTS_ON_A_LINE = 60;
const DAY_MS = 86_400_000;
const CHARACTER_WIDTH = 6.6;

export function PlotFigure({ plot, path, names }: { plot: Plot; path: ValuePath; names: { x: string; y: string } }) {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useCanvas(room);
  /** In pixels, by point. */
  const [places, setPlaces] = useState<{ left: number; top: number }[]>([]);
  const { points } = plot;

  useEffect(() => {
    if (!canvas) return;
    const { points } = plot;
    const placed = (chart: uPlot) => {
      const pixel = (value: number, scale: string) => chart.valToPos(value, scale, true) / uPlot.pxRatio;
      setPlaces(points.map(({ x, y }) => ({ left: pixel(x, 'x'), top: pixel(y, 'y') })));
    };
    const data: uPlot.AlignedData = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const chart = new uPlot({ ...optionsOf(plot, canvas), hooks: { draw: [placed] } }, data, room.current!);
    return () => chart.destroy();
  }, [plot, canvas]);

  const nearest = (x: number, y: number) => {
    const distances = places.map(({ left, top }) => Math.hypot(left - x, top - y));
    return Math.max(0, distances.indexOf(Math.min(...distances)));
  };
  const byY = points.toSorted((a, b) => a.y - b.y);
  const ranges = `${names.x} from ${points[0]!.xText} to ${points.at(-1)!.xText}, ${names.y} from ${byY[0]!.yText} to ${byY.at(-1)!.yText}`;
  return (
    <Figure
      label={`${plot.kind === 'line' ? 'Line' : 'Scatter'} of ${count(plot.total, 'point')}: ${ranges}`}
      count={points.length}
      across={-Math.ceil(points.length / 20)}
      markAt={nearest}
      boxOf={(mark) => ({
        ...places[mark],
        width: MARK_SIZE,
        height: MARK_SIZE,
        borderRadius: '50%',
        translate: '-50% -50%',
      })}
      textOf={(mark) => `${names.x} ${points[mark]!.xText}, ${names.y} ${points[mark]!.yText}`}
      onChoose={(mark) => showValue([...path, points[mark]!.index, ...columnOf(plot, plot.y)!.path])}
    >
      <div ref={room} className="plot" />
    </Figure>
  );
}

const columnOf = ({ columns }: Plot, wanted: string | null) => columns.find(({ id }) => id === wanted);

function optionsOf(plot: Plot, { width, height, colours }: Canvas): uPlot.Options {
  const { points, kind } = plot;
  const across = columnOf(plot, plot.x);
  const type = across?.type ?? 'integer';
  const isTime = !!across && holdsTimes(across);
  const [least, greatest] = [points[0]!.x, points.at(-1)!.x];
  // Without a margin, uPlot leaves out the points at both ends.
  const room = (greatest - least) * 0.03 || (isTime ? DAY_MS : Math.max(1, Math.abs(least) / 100));
  const axis: uPlot.Axis = {
    stroke: colours.muted,
    font: '11px Inter, sans-serif',
    grid: { stroke: colours.line, width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_, ticks) => ticks.map(numberText),
  };
  const longest = (texts: (string | null)[] | null) => Math.max(0, ...(texts ?? []).map((text) => text?.length ?? 0));
  return {
    width,
    height,
    ms: 1,
    // UTC shows times as the file has them, whatever this computer's time zone.
    tzDate: (time) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    padding: [10, 22, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: isTime, range: [least - room, greatest + room] } },
    axes: [
      {
        ...axis,
        size: isTime ? 36 : 24,
        space: isTime ? 76 : 24 + CHARACTER_WIDTH * Math.max(4, numberText(Math.round(greatest)).length),
        values: (_, ticks) => tickTexts(ticks, type),
      },
      { ...axis, size: (_, texts) => 14 + CHARACTER_WIDTH * longest(texts) },
    ],
    series: [
      {},
      {
        stroke: colours.accent,
        width: 1.5,
        ...(kind === 'scatter' && { paths: () => null }),
        points: {
          show: kind === 'scatter' || points.length <= MAX_DOTS_ON_A_LINE,
          size: points.length > 1000 ? 3 : 6,
          width: 0,
          fill: colours.accent,
        },
      },
    ],
  };
}
