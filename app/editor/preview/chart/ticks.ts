import type { TableColumn } from '../../../worker/protocol.ts';

export function numberText(value: number): string {
  const size = Math.abs(value);
  const notation =
    size >= 1e12 || (size > 0 && size < 1e-5)
      ? 'scientific'
      : size >= 1e6 && value % 1e4 === 0
        ? 'compact'
        : 'standard';
  // A year gets no comma.
  return (value || 0).toLocaleString('en', { notation, useGrouping: 'min2', maximumSignificantDigits: 14 });
}

/** Takes off each ending in turn, as long as all the texts have it. */
function shortened(texts: string[], ending?: string, ...further: string[]): string[] {
  if (!ending || !texts.every((text) => text.endsWith(ending))) return texts;
  return shortened(
    texts.map((text) => text.slice(0, -ending.length)),
    ...further,
  );
}

/** The labels of an axis. Times are in ISO 8601, no finer than the ticks. A date shows once, under its first time. */
export function tickTexts(ticks: number[], type: TableColumn['type']): string[] {
  if (type === 'integer') return ticks.map((tick) => (Number.isInteger(tick) ? numberText(tick) : ''));
  if (type === 'number' || type === 'decimal') return ticks.map(numberText);
  const moments = ticks.map((tick) => new Date(tick).toISOString().slice(0, -1).split('T'));
  const days = moments.map(([day]) => day!);
  const clocks = shortened(
    moments.map(([, clock]) => clock!),
    '.000',
    ':00',
  );
  if (type === 'time') return clocks;
  if (clocks.every((clock) => clock === '00:00')) return days.length > 1 ? shortened(days, '-01', '-01') : days;
  if (type === 'date') return days.map((day, at) => (clocks[at] === '00:00' ? day : ''));
  return clocks.map((clock, at) => (days[at] === days[at - 1] ? clock : `${clock}\n${days[at]}`));
}
