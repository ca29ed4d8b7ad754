// What holds for every input. The tests try each for a moment with a fixed seed, and the fuzzer for as long as it is told.
import fc from 'fast-check';
import { expect } from 'vitest';
import { columns, readCells, readLayout, records } from '../index.ts';
import { runOnBytes } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import { FUNCTIONS } from '../layout/formula/functions.ts';
import { exportableLists, ownColumns, repeatedColumns } from '../layout/tables.ts';
import { fieldTree } from '../layout/tree.ts';
import { compilePlan, withoutConverters } from '../plan/compile.ts';
import { evaluate } from '../read/evaluate.ts';
import { readGrid } from '../read/grid.ts';
import { objectOf, ObjectSink } from '../read/sinks/objects.ts';
import { isValidUtf8, toBytes, toText } from '../text/bytes.ts';
import { drafts, fileOf, noise } from './files.ts';
import { layouts, lineEnds, splits, unfolds } from './layouts.ts';
import { nearlyPlainTables } from './plain-tables.ts';
import { all, faultsIn, inPieces, layoutOf, read, write } from './read.ts';
import { generatedSamples, samples, validCases } from './samples.ts';

/** A chunk must have room for the longest character. */
const chunkSizes = fc.integer({ min: 4, max: 60 });
/** A small file that is read in one piece has fast paths of its own. */
const anyChunkSizes = fc.option(chunkSizes, { nil: undefined, freq: 3 });

/** Problems at one place come in the order in which the fields get there. */
const sorted = (problems) => problems.map((problem) => JSON.stringify(problem)).sort();
const outcome = ({ problems, ...rest }) => ({ ...rest, problems: sorted(problems) });

/** As `JSON.parse` gives it back. Entries, since `toEqual` would pass over `__proto__`. */
const asJson = (value) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part));

const problemList = () => {
  const problems = [];
  return { problems, sink: { accepts: () => true, add: (problem) => problems.push(problem) } };
};

function gridOf(settings, bytes, chunkBytes) {
  const { problems, sink } = problemList();
  const rows = [];
  function* steps() {
    const rowSource = yield* openRows(settings, { chunkBytes });
    yield* readGrid(rowSource, {}, sink, (cells, { line }) => rows.push([line, ...cells]));
  }
  runOnBytes(steps(), bytes);
  return outcome({ rows, problems });
}

/** The items of a list in a whole result, through any lists around it; undefined if keys have taken their place. */
function itemsAt(value, node) {
  if (node.field.keyBy !== undefined) return undefined;
  if (!node.parent) return value ? [value] : [];
  const found = itemsAt(value, node.parent)?.map((holder) => holder[node.field.name] ?? []);
  return found?.flatMap((one) => (node.shape === 'object' && !Array.isArray(one) ? [one] : one));
}

function columnsFrom(items, node) {
  if (node.shape === 'matrix') {
    const width = Math.max(0, ...items.map(({ length }) => length));
    return Array.from({ length: width }, (_, index) => items.map((row) => row[index] ?? null));
  }
  const inside = (item, { path }) => path.slice(node.path.length).reduce((part, name) => part?.[name] ?? null, item);
  return ownColumns(node).map((column) => items.map((item) => inside(item, column.node)));
}

/** Answers as a pipe does, which no longer has the bytes that it was told to let go. */
function runOnPipe(steps, bytes) {
  let step = steps.next();
  for (let gone = 0; !step.done;) {
    const { offset, length, keepFrom } = step.value;
    gone = Math.max(gone, keepFrom);
    if (offset < gone) throw new Error(`Byte ${offset} was asked for after all before ${gone} were let go.`);
    step = steps.next(bytes.subarray(offset, offset + length));
  }
  return step.value;
}

function expectFastPathsEqual({ layout, bytes }, chunkBytes) {
  const plan = compilePlan(layout);
  for (const field of plan.fields) {
    field.fast = { kind: 'none' };
    if (field.value) field.value.fastCell = undefined;
  }
  const [sink, { problems, sink: problemSink }] = [new ObjectSink(), problemList()];
  const root = runOnBytes(evaluate(plan, { sink, problems: problemSink, chunkBytes }), bytes);
  const fast = read(layout, bytes, { chunkBytes });
  expect(root ? objectOf(plan.root.children, root.values, sink.lists) : null).toEqual(fast.value);
  expect(sorted(problems)).toEqual(sorted(fast.problems));
  for (const output of [{ format: 'json' }, { format: 'ndjson' }, { format: 'ndjson', file: 'é' }]) {
    const options = { ...output, chunkBytes };
    expect(write(layout, bytes, options).text).toBe(write(layout, bytes, { ...options, asText: true }).text);
  }
}

export const readingProperties = {
  'any chunking gives the same cells': fc.property(
    splits,
    fc.oneof(noise, drafts),
    fc.oneof(
      fc.constant({}),
      fc.record({ lineLength: fc.integer({ min: 1, max: 9 }) }),
      fc.record({ lineEnd: lineEnds }),
      fc.record({ unfold: unfolds }),
    ),
    chunkSizes,
    (split, file, lines, chunkBytes) => {
      const bytes = ArrayBuffer.isView(file) ? file : fileOf(file, split);
      expect(gridOf({ split, ...lines }, bytes, chunkBytes)).toEqual(gridOf({ split, ...lines }, bytes));
    },
  ),

  'any chunking gives the same result and problems': fc.property(
    samples,
    chunkSizes,
    ({ layout, bytes }, chunkBytes) => {
      expect(outcome(read(layout, bytes, { chunkBytes }))).toEqual(outcome(read(layout, bytes)));
    },
  ),

  'JSON agrees with objects, and CSV has the same problems, at any chunking': fc.property(
    samples,
    chunkSizes,
    ({ layout, bytes }, chunkBytes) => {
      const { value, problems } = read(layout, bytes);
      const json = write(layout, bytes, { chunkBytes });
      expect(asJson(JSON.parse(json.text))).toBe(asJson(value));
      expect(sorted(json.problems)).toEqual(sorted(problems));
      const csv = write(layout, bytes, { format: 'csv', chunkBytes });
      expect(csv.text).toBe(write(layout, bytes, { format: 'csv' }).text);
      expect(sorted(csv.problems.filter(({ hint }) => !hint?.includes('export')))).toEqual(sorted(problems));
    },
  ),

  'records, columns and NDJSON agree with objects': fc.asyncProperty(
    samples,
    fc.nat(),
    fc.integer({ min: 1, max: 40 }),
    async ({ layout, bytes }, choice, pieceBytes) => {
      const root = fieldTree(layout);
      const lists = exportableLists(root);
      const list = lists[choice % lists.length] ?? root;
      const select = list.path.join('.');
      const whole = read(layout, bytes);
      const { problems, sink } = problemList();
      const items = await all(records(layout, inPieces(bytes, pieceBytes), { select, onProblem: sink.add }));
      expect(items).toEqual(itemsAt(whole.value, list) ?? items);
      expect(sorted(problems)).toEqual(sorted(whole.problems));

      const lines = write(layout, bytes, { format: 'ndjson', select }).text.split('\n').slice(0, -1);
      const outerCount = list.shape === 'matrix' ? 0 : repeatedColumns(list).length;
      const ownPart = (line) => {
        const own = outerCount > 0 && Object.entries(line).slice(outerCount);
        return !own ? line : list.field.fields ? Object.fromEntries(own) : own[0][1];
      };
      expect(asJson(lines.map((line) => ownPart(JSON.parse(line))))).toBe(asJson(items));

      const table = columns(layout, bytes, { select });
      const arrays = Object.values(table.value ?? {}).map((array) => Array.from(array));
      if (whole.value) expect(arrays.map(asJson).sort()).toEqual(columnsFrom(items, list).map(asJson).sort());
      expect(sorted(table.problems)).toEqual(sorted(whole.problems));
    },
  ),

  'the fast paths equal the general one': fc.property(samples, anyChunkSizes, expectFastPathsEqual),

  'they do so in tables of values that are nearly plain': fc.property(
    nearlyPlainTables,
    anyChunkSizes,
    expectFastPathsEqual,
  ),

  'an index of words finds what a search of every row does': fc.property(
    samples,
    anyChunkSizes,
    ({ layout, bytes }, chunkBytes) => {
      const [indexed, searched] = [true, false].map((indexesWords) => {
        const plan = { ...compilePlan(layout), indexesWords };
        const [sink, { problems, sink: problemSink }] = [new ObjectSink(), problemList()];
        const root = runOnBytes(evaluate(plan, { sink, problems: problemSink, chunkBytes }), bytes);
        return outcome({ value: root && objectOf(plan.root.children, root.values, sink.lists), problems });
      });
      expect(indexed).toEqual(searched);
    },
  ),

  'a separator of one byte, which has a fast path, cuts as a longer one does': fc.property(
    splits,
    noise,
    (split, bytes) => {
      const textsUnder = (separator) => {
        const marked = toBytes(`\uFEFF${toText(bytes).replaceAll('sep=', '').replaceAll(';', separator)}`);
        const settings = { split: { ...(split?.by === 'delimited' && split), by: 'delimited', separator } };
        return JSON.stringify(gridOf(settings, marked).rows).replaceAll(separator, ';');
      };
      expect(textsUnder(';')).toBe(textsUnder('¦'));
    },
  ),

  'the check of UTF-8 agrees with a strict decoder': fc.property(
    fc.array(
      fc.constantFrom(0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5),
      { maxLength: 5 },
    ),
    fc.nat(40),
    (odd, plain) => {
      const bytes = Uint8Array.from([...Array(plain).fill(0x20), ...odd]);
      expect(isValidUtf8(bytes)).toBe(!toText(bytes).includes('\uFFFD'));
    },
  ),

  'far into a pipe, no byte is asked for after it was let go': fc.property(
    generatedSamples,
    fc.constantFrom('json', 'csv'),
    ({ layout, bytes }, format) => {
      fc.pre(bytes[0] < 0x80);
      // The start of a file is kept in any case, so the sample stands below it.
      const long = new Uint8Array([...Buffer.from(`${'-'.repeat(600)}\n`), ...bytes]);
      const skipping = { ...layout, skipLines: 1 };
      const { text } = write(skipping, long, { format, chunkBytes: 4, drive: runOnPipe });
      if (format === 'json') JSON.parse(text);
    },
  ),

  'no bytes make detection throw': fc.asyncProperty(
    fc.oneof(noise, fc.uint8Array({ size: 'medium' })),
    async (bytes) => {
      await all(readCells(undefined, bytes));
    },
  ),
};

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(undefined, 1e12, -1, 0.5, '', 'rest', 'row', '__proto__', 'constructor', [], [[]], {}, { not: {} }),
  fc.constantFrom(NaN, 1n, () => {}, Symbol(), new Date(0), new Map(), { name: 'n' }, { count: 'n' }),
);

/** Every place in a JSON value, as its holder and key. */
const placesIn = (json) =>
  typeof json === 'object' && json !== null
    ? Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])])
    : [];

const damagedLayouts = fc
  .tuple(
    fc.oneof(layouts, fc.constantFrom(...validCases.map(({ layout }) => layout))),
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('replace', 'move', 'add'), junk), { maxLength: 3 }),
  )
  .map(([valid, changes]) => {
    const layout = structuredClone(valid);
    const places = placesIn(layout);
    for (const [first, second, kind, value] of changes) {
      const [[holder, key], [other, otherKey]] = [places[first % places.length], places[second % places.length]];
      if (kind === 'replace') holder[key] = value;
      else holder[otherKey] = kind === 'move' ? other[otherKey] : value;
    }
    return layout;
  });

const formulaTexts = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...'+-*/&=<>(),', '<>', ' ', '1', '2.5', '""', '"a"', 'TRUE') },
      { weight: 4, arbitrary: fc.constantFrom('n', 'day', 'word', 'all', '[n]', 'self') },
      { weight: 2, arbitrary: fc.constantFrom(...Object.keys(FUNCTIONS).map((name) => `${name}(`)) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    ),
    { minLength: 1, maxLength: 9 },
  )
  .map((tokens) => tokens.join(''))
  // Most would otherwise be refused for their brackets alone.
  .map((text) => text + ')'.repeat(Math.max(0, text.split('(').length - text.split(')').length)));

export const layoutProperties = {
  'any formula is refused at a place inside it, or can be worked out': fc.property(formulaTexts, (formula) => {
    const fields = [
      { name: 'n', type: 'number' },
      { name: 'day', col: 1, type: 'date' },
      { name: 'word', col: 2 },
      { name: 'all', col: 3, cols: 'rest', type: 'integer' },
      { name: 'self', formula },
    ];
    const layout = layoutOf([{ name: 'rows', each: 'row', fields }]);
    const [fault] = faultsIn(layout);
    if (fault === undefined) expect(read(layout, '0 2031-01-31 a 1 2\nx y z\n').value.rows).toHaveLength(2);
    else if (formula) expect(Number(/at character (\d+)/.exec(fault)[1])).toBeLessThanOrEqual(formula.length + 1);
  }),

  'a damaged layout is refused with faults, or can be used': fc.property(damagedLayouts, drafts, (layout, draft) => {
    if (faultsIn(layout).length > 0) return;
    const valid = readLayout(layout);
    expect(faultsIn(JSON.stringify(valid))).toEqual([]);
    const { converters } = withoutConverters(valid);
    read(valid, fileOf(draft, valid.split), { converters });
  }),

  'any text is refused with faults, or is a layout': fc.property(
    fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.json(),
      junk.map((value) => layoutOf(value)),
    ),
    (text) => void faultsIn(text),
  ),
};
