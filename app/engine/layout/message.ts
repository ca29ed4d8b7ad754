// What every message is worded with.

/** Text from a file, cut short. */
export const quoted = (text: string) =>
  `“${text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}…` : text}”`;

export const plural = (count: number, noun: string) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** As in "62 of 362 rows". */
export const rowsRead = ({ read, total }: { read: number; total: number }) =>
  `${read.toLocaleString('en')} of ${plural(total, 'row')}`;
