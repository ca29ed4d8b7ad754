import { expect, test } from 'vitest';
import { layoutOf, read } from '../../testing/read.ts';

const tableOf = (names, keys) =>
  layoutOf([{ name: 'rows', each: 'row', header: true, ...keys, fields: names.map((name) => ({ name })) }], {
    split: { by: 'delimited', separator: ',' },
  });
const places = ({ problems }) => problems.map(({ code, line }) => `${code} ${line}`);

test.each([{}, { skip: 'from' }])('a header in another order is an error, and its rows are read by it: %j', (keys) => {
  const result = read(tableOf(['from', 'to', 'by'], keys), 'from,to,by\nAlby,Brekk,bus\nfrom,by,to\nCarn,rail,Dal\n');
  expect(places(result)).toEqual(['repeated-header 3']);
  expect(result.value.rows[1]).toEqual({ from: 'Carn', to: 'Dal', by: 'rail' });
});

test('the same header again is no record of a table of text', () => {
  const text = 'from,to\nAlby,Brekk\n"From",To\nCarn,Dal\n';
  expect(places(read(tableOf(['from', 'to']), text))).toEqual(['repeated-header 3']);
  expect(places(read(tableOf(['from', 'to'], { skip: 'from' }), text))).toEqual([]);
  expect(places(read(tableOf(['name']), 'name\nname\n'))).toEqual([]);
});

test.each([
  ['who,sum,note\na,5,x\nb,1,900.00,\nc,7,\n', ['row-length 3']],
  ['who,sum,note\nb,1,900.00,\nc,7,\n', ['row-length 2']],
  ['who,sum,note\na,5,x\nb,1,900.00,\nc,2,100.00,\n', ['row-length 3', 'row-length 4']],
  ['who,sum,note\na,5,x,\nb,6,,\n', []],
  ['who,sum,note,\na,5,x\nb,6,y,\nc,7,z\n', []],
])('a row that is longer than its neighbours, in %j', (text, problems) => {
  expect(places(read(tableOf(['who', 'sum', 'note']), text))).toEqual(problems);
});

test('a table that finds none of its columns gives no rows', () => {
  const result = read(tableOf(['from', 'to']), '<html>\n<p>Not found</p>\n</html>\n');
  expect([result.value, places(result)]).toEqual([{ rows: [] }, ['missing-header 1']]);
  expect(read(tableOf(['from', 'to']), 'from\nAlby\n').value).toEqual({ rows: [{ from: 'Alby', to: null }] });
});
