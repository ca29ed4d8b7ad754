// Helpers for wording messages.

/** Text from a file, in quotes and cut to 60 characters. */
export const quoted = (text: string) =>
  `“${text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}…` : text}”`;

export const plural = (count: number, noun: string) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** As in "62 of 362 rows". */
export const rowsRead = ({ read, total }: { read: number; total: number }) =>
  `${read.toLocaleString('en')} of ${plural(total, 'row')}`;
