// The editor opens a set as its layouts, each with the set's table as an export. Merged, they must give the set's bytes.
import { expect, test } from 'vitest';
import { layoutsOfSet } from '../../engine/layout/edit/combining.ts';
import { readLayoutOrSet } from '../../engine/layout/read-layout.ts';
import { CARD, FEBRUARY, JANUARY, KASSE, ledger, UNION, withField } from '../../engine/testing/banks.ts';
import { Workspace } from '../testing/command.ts';

const columnsOf = (...fields) => fields.map((field) => (typeof field === 'string' ? { field } : field));

const RENAMING = {
  ...UNION,
  exports: {
    own: { columns: columnsOf({ field: 'text', header: 'memo' }, { field: 'amount', header: 'balance' }, 'date') },
  },
};
const ROUNDING = {
  ...KASSE,
  exports: { own: { columns: columnsOf({ field: 'amount', places: 0 }, 'text'), same: true } },
};
const WITH_LIST = withField(KASSE, { name: 'parts', col: 0, type: 'integer', convert: [{ splitAt: '.' }] });

test.each([
  ['no table', ledger(undefined)],
  ['same and sort', ledger({ same: ['date', 'amount'], sort: [{ by: 'balance', descending: true }, 'file'] })],
  ['no file column', ledger({ same: true, fileColumn: false, separator: ';', decimalMark: ',' })],
  ['the layout that lacks a column first', ledger({ sort: ['balance'] }, [UNION, KASSE])],
  [
    'columns',
    ledger({ columns: columnsOf({ field: 'date', header: 'day', format: 'dd/MM' }, 'text'), sort: ['date'] }),
  ],
  ['the file first', ledger({ columns: columnsOf('file', 'text'), same: true })],
  [
    'the file first, renamed',
    ledger({ columns: columnsOf({ field: 'file', header: 'source' }, 'text'), sort: ['source'] }),
  ],
  ['the file last', ledger({ columns: columnsOf('text', 'file'), same: true })],
  ['a column twice', ledger({ columns: columnsOf('amount', { field: 'amount', header: 'whole', places: 0 }) })],
  ['keys that are not written', ledger({ columns: columnsOf('text'), same: ['amount'], sort: ['balance', 'date'] })],
  ['an export that renames', ledger({ same: true, sort: ['memo'] }, [KASSE, RENAMING])],
  [
    'unwritten keys that an export renames',
    ledger({ columns: columnsOf('date'), sort: ['text', 'balance', 'memo'] }, [KASSE, RENAMING]),
  ],
  ['an export that rounds', ledger({}, [ROUNDING, UNION])],
  ['a line in one layout', ledger({ same: true }, [UNION, withField(KASSE, { name: 'line', from: 'line' })])],
  ['a list in one layout', ledger({ columns: columnsOf({ field: 'parts', join: '+' }, 'text') }, [UNION, WITH_LIST])],
  ['a constant', ledger({ sort: ['bank'] }, [KASSE, withField(UNION, { name: 'bank', formula: '"Union"' })])],
])('%s', async (_, set) => {
  const [a, b] = layoutsOfSet(readLayoutOrSet(set));
  const space = new Workspace({ set, a, b, jan: JANUARY, feb: FEBRUARY, card: CARD });
  for (const format of ['csv', 'sql']) {
    const [ofSet, ofLayouts] = await Promise.all(
      ['-l set', '-l a -l b'].map((layouts) =>
        space.run(`parse ${layouts} jan feb card --format ${format} --problems json`),
      ),
    );
    expect(ofSet).toMatchObject({ status: 0, stderr: '' });
    // In SQL, a set's table has another name.
    expect({ ...ofLayouts, stdout: ofLayouts.stdout.replaceAll('"rows"', '"data"') }).toEqual(ofSet);
  }
});
