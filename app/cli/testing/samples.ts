import type { Field, Layout } from '../../engine/index.ts';

/** A table of names and counts, with more keys for the count. */
export const stockLayout = (count: Partial<Field> = {}): Layout => ({
  gridpick: 1,
  split: { by: 'delimited', separator: ',' },
  fields: [
    {
      name: 'items',
      header: true,
      each: 'row',
      fields: [{ name: 'name' }, { name: 'count', type: 'integer', ...count }],
    },
  ],
});

export const STOCK = stockLayout();

export const BOLTS = 'name,count\nbolt,4\n';
export const NUTS = 'name,count\nnut,7\n';
export const SPOILT = 'name,count\npin,1\nrivet,many\nscrew,3\n';
export const IMAGE = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');

/** A table for `STOCK`, as `parse` would write it. */
export function stockTable(rows: number, count: (row: number) => unknown = (row) => 100_000 + row): string {
  return `name,count\n${Array.from({ length: rows }, (_, row) => `part ${row},${count(row)}\n`).join('')}`;
}

/** A title and two lists. */
export const TRIP: Layout = {
  gridpick: 1,
  when: 'TRIP',
  fields: [
    { name: 'title', label: 'TRIP' },
    { name: 'crew', label: 'CREW', cols: 'rest' },
    {
      name: 'stops',
      row: 2,
      each: 'row',
      fields: [
        { name: 'town', col: 0 },
        { name: 'km', col: 1, type: 'number' },
      ],
    },
  ],
};

export const COAST = 'TRIP coast\nCREW Ada Bo\nHull 0\nWhitby 92.5\n';
