import { expect, test } from 'vitest';
import { parse, readCells } from '../../index.ts';

async function lastRowOf(text) {
  let last;
  for await (const cells of readCells(undefined, text)) last = cells;
  return last;
}

test.each([
  ['decimal commas', 'a;b\n1,5;2,5\n3,25;4,0\n', ['3,25', '4,0']],
  ['decimal commas between tabs', '1,5\t2,5\n3,25\t4,0\n', ['3,25', '4,0']],
  ['decimal commas between blanks', '1,5 2,5 7,1\n3,25 4,0 8,2\n', ['3,25', '4,0', '8,2']],
  ['one column of decimal commas', 'depth\n1,5\n2,75\n', ['2,75']],
  ['one column of names', 'name\nAda Reed\nJo van der Berg\nLi\nMax Stone\n', ['Max Stone']],
  ['one column of moments', 'when\n2031-03-01 10:00:00\n2031-03-02 11:30:00\n', ['2031-03-02 11:30:00']],
  ['a title with commas', 'Sales, north, 2031\n\nid;sum;n\n1;5;2\n2;6;3\n3;7;1\n', ['3', '7', '1']],
  ['a comment header', '# a, b, c\n# d, e, f\n# g, h, i\n1|2\n3|4\n', ['3', '4']],
  ['ragged rows', 'a,b,c\n1,2\n3,4,5,6\n7,8,9\n', ['7', '8', '9']],
  ['lists inside cells', 'id\ttags\n1\ta,b,c\n2\td,e,f\n', ['2', 'd,e,f']],
  ['single quotes', "'a','b'\n'x, y','z'\n'p, q','r'\n", ['p, q', 'r']],
  ['apostrophes', "name,note\nO'Neil,'tis so\nD'Arcy,it's\n", ["D'Arcy", "it's"]],
  ['an escape', 'a,b\n"say \\"hi\\", then",1\n"a \\"b\\"",2\n', ['a "b"', '2']],
  ['backslashes in paths', 'a,b\n"C:\\in\\",1\n"C:\\out\\",2\n', ['C:\\out\\', '2']],
  ['pairs with times', 'at=09:00:31 act=deny\nat=09:01:31 act=pass\n', ['at=09:01:31', 'act=pass']],
  ['colons', 'ann:x:10:/home/ann\nbo:x:11:/home/bo\n', ['bo', 'x', '11', '/home/bo']],
  ['clocks', '10:00:01 on 5\n10:00:02 off 6\n', ['10:00:02', 'off', '6']],
  ['quotes between blanks', 'site n\n"Old Town" 4\n"North Quay" 5\n', ['North Quay', '5']],
  ['pairs', 'Host name: quay-1\nUp since: 10:02, Monday\nLast seen by: Ada Reed\n', ['Last seen by', 'Ada Reed']],
  ['pairs over a table', 'NAME: ring\nSIZE: 3\n1 2 3\n4 5 6\n7 8 9\n', ['7', '8', '9']],
  [
    'aligned columns under a title',
    'Stock report    page 1\n\nItem        Bin   Last moved  Count\nRope 12 mm  A1    Monday         14\nCleat             Friday          3\nDeck paint  B2                  120\n',
    ['Deck paint', 'B2', '', '120'],
  ],
  [
    'fixed widths',
    'ROPE  0020310303NQ  120\nCLEAT 0020310304OT   14\nSHACKL0020310305NQ    3\nANCHOR0020310306OT 1200\n',
    ['ANCHOR', '0020310306', 'OT', '1200'],
  ],
  [
    'records of several types',
    'HNORTH QUAY    20310303\nD004185CHAIN  0037000052725\nD004100ROPE   0029000010150\nT00000000062875\nHOLD TOWN      20310304\n',
    ['HOLD TOWN      20310304'],
  ],
  ['numbers of equal width', '1.0e+01 2.0e+01\n3.0e+01 4.0e+01\n5.0e+01 6.0e+01\n', ['5.0e+01', '6.0e+01']],
])('%s', async (_, text, cells) => {
  expect(await lastRowOf(text)).toEqual(cells);
});

test('a long preamble does not hide the table', async () => {
  const preamble = Array.from({ length: 320 }, (_, line) => `setting ${line} is as it was\n`).join('');
  expect(await lastRowOf(preamble + '1;2,5;x\n'.repeat(1500))).toEqual(['1', '2,5', 'x']);
});

test('a ruler tells which words of a header are one name, to a table too', () => {
  const text = 'NO   FULL NAME    DUE\n---  -----------  ---\n101  Ann  Reed      5\n102  Bo   Li        7\n';
  const table = { name: 'rows', header: { rows: 2 }, each: 'row', fields: [{ name: 'all', col: 0, cols: 'rest' }] };
  expect(parse({ gridpick: 1, split: { by: 'aligned' }, fields: [table] }, text).value.rows[1]).toEqual({
    all: ['102', 'Bo   Li', '7'],
  });
});
