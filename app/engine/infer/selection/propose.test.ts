// One selection on a sample, the first choices, and then a sibling that differs.
import { describe, expect, test } from 'vitest';
import { lines, optionsOf, Pointer } from '../testing/pointer.ts';

const leaves = (value) =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(leaves) : [value];

describe('one example is enough', () => {
  test.each([
    ['a label on the left', 'NAME : a\nNODES : 8\n1 2\n3 4\n', 'C2', 'NOTE : new\nNAME : b\nNODES: 12\n1 2\n', [12]],
    ['a label in the cell', 'run 1\nV1=11 V10=3\nok\n', 'A2', 'V10=4\nrun 2\nV1=12.5 V10=3\n', [12.5]],
    [
      'a label on the right',
      'eth up\n 5 runts, 0 CRC, 7 frame\n',
      'C2',
      'eth up\n mtu 9\n 1 giants, 2 runts, 31 CRC\n',
      [31],
    ],
    ['a label in mid-row', 'a1 up\n MTU 1500 bytes, BW 100 Kbit\n', 'E2', 'a2 up\n BW 10 Kbit\n', [10]],
    [
      'a label that also starts another row',
      'Depth unit m\nDepth 12\n1 2 3\n',
      'B2',
      'Depth unit ft\nDepth 40\n1 2 3\n',
      [40],
    ],
    [
      'a label and its value in one cell',
      'Altitude (m): 39.00\nt;p;q\n1;2;3\n4;5;6\n',
      'A1',
      'Site: x\nAltitude (m): 7.5\nt;p;q\n1;2;3\n',
      [7.5],
    ],
    [
      'a label in its section',
      '[web]\nport = 80\n[db]\nport = 5432\n',
      'B2',
      '[db]\nport = 1\n[web]\nport = 443\n',
      [443],
    ],
    [
      'a text that gets more words',
      'TITLE: ring\n1 2\n3 4\n',
      'B1',
      'TITLE: outer ring road\n1 2\n',
      ['outer ring road'],
    ],
    [
      'a cell under a column title',
      'fleet\nTRUCKS LOAD\n 25 200\n',
      'B3',
      'fleet\nof 2031\n\nTRUCKS LOAD\n 3 90.5\n',
      [90.5],
    ],
    ['a remark after the values', '3 4 ! cells across\n0.5 ! step\n', 'B1', '9 ! seed\n6 7 ! cells across\n', [7]],
    ['columns that move', 'a,b,c\n1,x,2\n3,y,4\n', 'B1:C2', 'Stock\nc,d,B\n2.5,0,z\n', ['z', 2.5]],
    ['a column without its header', 'a,b,c\n1,x,2\n3,y,4\n5,z,6\n', 'C3:C4', 'c,a\n7,1\n8,2\n', [7, 8]],
    [
      'a whole table that is also a paragraph',
      'net\n7 12\n\nfrom to km\nA B 1.5\nB C 2\n',
      'A4:C6',
      'x\n1 2\n\nto from km\nD E 3\n',
      ['E', 'D', 3],
    ],
    ['a row of units', 't;h\n[s];[m]\n1;2,5\n2;3,5\n', 'B3:B4', 'h;t\n[m];[s]\n9,5;1\n', [9.5]],
    [
      'names of several words, lined up',
      'disks\nsize: 2\n1 2 3\n\nName     Free space  Use\nroot            12   4\nold home         7   1\n',
      'B5:B6',
      'Name   Free space  Use\nvar log        90   2\n',
      [90],
    ],
    ['a run that a count states', 'N: 3\n1 2\n3 4\n5 6\n', 'A2:B4', 'N: 1\n9 9\nsum 8\n', [9, 9], 'B1'],
    [
      'a count that is equal by chance',
      'A: 5\nB: 7\nLEVEL: 2\nPOINTS\n1.5 2\n3.5 4\nEND\n',
      'A5:B6',
      'A: 5\nB: 7\nLEVEL: 1\nPOINTS\n1 2\n3 4\n5 6\nEND\n',
      [1, 2, 3, 4, 5, 6],
      'B1',
      'B2',
      'B3',
    ],
    ['a run that a blank row ends', 'XY\n1 2\n3 4\n5 6\n\n7 8\n', 'A2:B3', 'made today\nXY\n1 2\n\n7 8\n', [1, 2]],
    ['a run that another heading ends', 'XY\n1 2\n3 4\nLOADS\n7\n', 'A2:B3', 'XY\n1 2\nEOF\n', [1, 2]],
    ['a closing word that the sample lacks', 'XY\n1 2\n3 4\n', 'A2:B3', 'XY\n5 6\nEOF\n', [5, 6]],
    ['a run that totals end', 'day,mm\nMon,1\nTue,2\nTotal,3\n', 'B1:B2', 'day,mm\nMon,4\nTotal,4\n', [4]],
    ['sections that differ only in width', '1 2 3\n4 5 6\n7 8 9\n1 2\n3 4\n', 'A1:C2', '9 9 9\n1 2\n', [9, 9, 9]],
    [
      'a heading that holds a value',
      'made by hand\nand pen\nResults at 10:00\n1.5 2\n3.5 4\n',
      'A4:B5',
      'Results at 11:30\n5 6\n',
      [5, 6],
    ],
    ['rows with a tag', 'p 4\nv 1 5\nv 2 6\ne 1 2\ne 2 1\n', 'B4:C5', 'p 4\ne 3 4\nv 1 5\ne 4 3\n', [3, 4, 4, 3]],
    [
      'a matrix whose lines break',
      'N: 3\nW\n1 2 3\n4 5 6\n7 8 9\n',
      'A3:C4',
      'N: 2\nW\n1 2 3\n4\n',
      [1, 2, 3, 4],
      'B1',
    ],
    ['more comments', '# made by a\n3 4\n1 2 3\n', 'B2', '# made by b\n# on Monday\n5 6\n1 2 3\n', [6]],
    ['a labelled column', 'rx seq=1 ms=2.5\nrx seq=2 ms=3.5\nrx seq=3 ms=4\n', 'C1:C2', 'rx seq=1 ms=9\n', [9]],
    ['columns apart', 'a,b,c\n1,x,2\n3,y,4\n', 'A1:A3+C1:C3', 'c,b,a\n5,z,6\n', [6, 5]],
    [
      'cells apart',
      'SITE: quay\nTIDE: 2\nWIND: 4\n1 2\n3 4\n',
      'B1+B3',
      'WIND: 9\nSITE: mill\n1 2\n3 4\n',
      ['mill', 9],
    ],
    ['a number in a word', 'SIZE: 12kB\n1 2\n3 4\n', '1.7:1.8', 'SIZE: 4096kB\n1 2\n3 4\n', [4096]],
    [
      'a part between marks',
      'FILE: in/quay/a.txt\n1 2\n3 4\n',
      '1.10:1.13',
      'FILE: input/old-town/b.txt\n',
      ['old-town'],
    ],
    [
      'a table across pages',
      'STOCK      Page 1\n\nBin  Count\n 11      4\n 12      7\n',
      'B3:B4',
      'STOCK      Page 1\n\nBin  Count\n 11      4\n\nSTOCK      Page 2\n\nBin  Count\n 12      5\n',
      [4, 5],
    ],
  ])('%s', (_, sample, address, sibling, values, ...earlier) => {
    const pointer = new Pointer(sample);
    earlier.forEach((one) => pointer.name(one));
    const read = pointer.name(address, 'picked').read(sibling);
    expect(Array.isArray(read) ? read : leaves(read.picked)).toEqual(values);
  });
});

describe('a group is a record', () => {
  test.each([
    [
      'opening words',
      lines('Step 1', ' t = 2', ' p = 3', 'Step 2', ' t = 4', ' p = 5'),
      '1:3',
      'C2',
      lines('log', 'Step 7', ' p = 1', ' t = 9'),
      [9],
    ],
    [
      'words further on',
      lines('a1 is up, link ok', ' mtu 15', 'b2 is down, link ok', ' mtu 90'),
      '1:2',
      'B2',
      lines('c3 is off, link ok', ' note x', ' mtu 7'),
      [7],
    ],
    [
      'paragraphs',
      lines('1', 'Hello there', '', '2', 'Bye', 'for now', '', '3', 'Go'),
      '1:2',
      'A1',
      lines('8', 'A', 'B', '', '9', 'C'),
      [8, 9],
    ],
    [
      'a count',
      lines('2', 'pair', 'O 1.5 2', 'H 3.5 4', '1', 'lone', 'N 5.5 6'),
      '1:4',
      'A2',
      lines('1', 'x', 'C 0 0', '3', 'y', 'C 1 1', 'C 2 2', 'C 3 3'),
      ['x', 'y'],
    ],
    [
      'equal sizes',
      lines('quay', '1 2', 'mill', '3 4', 'dock', '5 6'),
      '1:2',
      'B2',
      lines('ford', '7 8', 'weir', '9 10'),
      [8, 10],
    ],
    [
      'a closing line',
      lines('ann', '4', '//', 'bo', '5', '6', '//'),
      '1:3',
      'A1',
      lines('cy', '2', '//', 'di', '1', '//'),
      ['cy', 'di'],
    ],
  ])('by %s', (_, sample, group, inside, sibling, values) => {
    const pointer = new Pointer(sample).name(group, 'all');
    // What was suggested with it need not be in the sibling.
    pointer.name(inside, 'picked').layout = { ...pointer.layout, defaults: { optional: true } };
    expect(pointer.read(sibling).all?.map(({ picked }) => picked)).toEqual(values);
  });
});

describe('the card', () => {
  const RING = lines('NODES : 3', 'DISTANCES', '0 1 2', '1 0 3', '2 3 0', '', 'END');

  test('words its choices, and says where they differ', () => {
    const offer = new Pointer(RING).name('C1').offer('A3:C4');
    expect(optionsOf(offer, 'start')[0].words).toBe('below “DISTANCES”');
    expect(optionsOf(offer, 'reach')[0]).toMatchObject({ words: 'nodes rows of nodes values', size: '3 × 3' });
    expect(optionsOf(offer, 'reach').at(-1)).toMatchObject({
      words: 'just the selection',
      difference: 'leaves out line 5',
    });
  });

  test('puts first the rule that fits most files', () => {
    const sample = lines('run', 'of today', 'MORNING', '1 2', '3 4');
    expect(new Pointer(sample).offer('A4:B5').field.row).toMatchObject({ find: 'MORNING' });
    const offer = new Pointer(sample, lines('run', 'EVENING', '5 6')).offer('A4:B5');
    expect(optionsOf(offer, 'start').map(({ words, fits }) => [words, fits])).toContainEqual(['at line 4', 1]);
    expect(offer.field.row).toEqual({ find: { col: 0, type: 'number' } });
  });

  test('offers null markers, and assumes none', () => {
    const pointer = new Pointer('t,mm\n1,4.5\n2,NA\n3,-9999\n');
    expect(pointer.offer('B1:B2').nullMarks).toEqual(['NA', '-9999']);
    expect(pointer.offer('B1:B2').field.fields[0].nulls).toBeUndefined();
    expect(leaves(pointer.name('B1:B2', 'rain', { nulls: ['NA', '-9999'] }).read())).toEqual([4.5, null, null]);
  });

  test('asks about a date that reads two ways', () => {
    const pointer = new Pointer('day,n\n03/04/2031,1\n05/04/2031,2\n');
    expect(optionsOf(pointer.offer('A1:A2'), 'spelling')).toHaveLength(2);
    expect(leaves(pointer.name('A1:A2', 'days', { spelling: 'month' }).read())).toEqual(['2031-03-04', '2031-05-04']);
  });

  test.each([
    ['0042', { type: undefined }],
    ['35%', { type: 'number', affix: '%' }],
    ['(12.50)', { type: 'number', negative: 'brackets' }],
    ['25.03.2031', { type: 'date', format: ['dd.MM.yyyy', 'yyyy-MM-dd'] }],
    ['1.2.24', { type: undefined }],
    ['TRUE', { type: 'boolean' }],
  ])('types %s', (text, keys) => {
    expect({
      type: undefined,
      ...new Pointer(`k;v\na;${text}\nb;${text}\n`).offer('B1:B2').field.fields[0],
    }).toMatchObject(keys);
  });

  test('offers a record for each column of a series', () => {
    const { rain } = new Pointer('town,2029,2030,2031\nQuay,1.5,2,3\n')
      .name('A1:D2', 'rain', { shape: 'series' })
      .read('town,2031,2032\nMill,4,5\n');
    expect(rain).toEqual([
      {
        town: 'Mill',
        series: [
          { year: 2031, value: 4 },
          { year: 2032, value: 5 },
        ],
      },
    ]);
  });

  test('offers a record for each round of a repeating group', () => {
    const { legs } = new Pointer('id,x1,y1,x2,y2\na,1,2,3,4\n').name('A1:E2', 'legs', { shape: 'series' }).read();
    expect(legs[0].groups).toEqual([
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ]);
  });

  test('reads a comment that was ignored, and leaves the other fields in place', () => {
    const pointer = new Pointer(lines('# site quay', '# by hand', '3 4', '1 2 3'))
      .name('B3', 'size')
      .name('C1', 'site');
    expect(pointer.read(lines('# site mill', '5 6', '1 2 3'))).toEqual({ size: 6, site: 'mill' });
  });

  test('judges a huge file on a sample, and says so', { tags: ['heavy'] }, () => {
    const rows = Array.from({ length: 150_000 }, (_, row) => `${row},${row / 8}`);
    const pointer = new Pointer(`id,load\n${rows.join('\n')}\n`);
    expect(pointer.offer('B140001:B140002')).toMatchObject({
      isFromSample: true,
      field: { header: true, each: 'row' },
    });
    expect(pointer.name('B140002', 'one', { start: 'fixed' }).read()).toEqual({ one: 17_500 });
  });
});

test('a word before a comma may be two words in a sibling', () => {
  const pointer = new Pointer(lines('pump is off, valve shut', 'end')).name('C1', 'state');
  expect(pointer.read()).toEqual({ state: 'off' });
  expect(pointer.read(lines('pump is held off, valve open', 'end'))).toEqual({ state: 'held off' });
});

test.each([
  ['A2:B3', lines('Depot,1', 'part,stock', 'bolt,4', 'nut,7')],
  ['A3:B4', lines('Depot,1', 'Keeper,Ines', 'part,stock', 'bolt,4', 'nut,7')],
])('labelled values over a table of two columns are no part of it (%s)', (range, text) => {
  expect(new Pointer(text).name('B1').name(range, 'parts').read().parts).toEqual([
    { part: 'bolt', stock: 4 },
    { part: 'nut', stock: 7 },
  ]);
});

test('a title that is selected with its table is no row of it', () => {
  const text = lines('NAME : quay', '', 'SITES', 'id x load', '1 2.5 7', '2 3.5 8', '', 'END');
  expect(new Pointer(text).name('A3:C5', 'sites').read().sites).toEqual([
    { id: 1, x: 2.5, load: 7 },
    { id: 2, x: 3.5, load: 8 },
  ]);
});

test('characters after a label in their own cell are cut from what follows the label', () => {
  const file = (store) => lines(`Store: ${store}`, 'a;b;c', '1;2;3', '4;5;6', '7;8;9');
  expect(new Pointer(file('Quay North')).name('1.8:1.11', 'town').read(file('Mill East'))).toEqual({ town: 'Mill' });
  expect(new Pointer(file('Quay')).name('1.8:1.11', 'town').read(file('Mill East'))).toEqual({ town: 'Mill East' });
});

test.each([
  ['Order', 'orders'],
  ['Stück', 'stücks'],
  ['Партия', 'партия'],
])('groups that open with %s are named by all its letters', (word, name) => {
  const text = lines(...[1, 2, 3].flatMap((number) => [`${word} ${number}`, 'load: 4', 'town: Quay']));
  expect(new Pointer(text).offer('1:3')).toMatchObject({ shape: 'groups', field: { name } });
});

test('a mark beside a part of a cell may be any character', () => {
  const file = (part) => lines('id,note', `1,up🙂${part}🙂end`);
  const pointer = new Pointer(file('mid')).name('2.6:2.8', 'part');
  expect(pointer.read(file('middle'))).toEqual({ part: 'middle' });
});
