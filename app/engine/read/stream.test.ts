import { getEventListeners } from 'node:events';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { LayoutError, readCells, records } from '../index.ts';
import { all, bytesOf, inPieces, layoutOf } from '../testing/read.ts';

const TABLE = layoutOf(
  [{ name: 'rows', each: 'row', header: true, fields: [{ name: 'id', type: 'integer' }, { name: 'note' }] }],
  {
    split: { by: 'delimited', separator: ',' },
  },
);
const SAMPLE = 'id,note\n1,é\n\n2,"two\nlines"\n3,x\n\n';
const RECORDS = [
  { id: 1, note: 'é' },
  { id: 2, note: 'two\nlines' },
  { id: 3, note: 'x' },
];

/** A table without end, which tells how much was taken from it. */
function endless() {
  const rows = bytesOf('1,some note\n'.repeat(1000));
  const source = {
    bytesGiven: 0,
    isClosed: false,
    async *[Symbol.asyncIterator]() {
      try {
        yield bytesOf('id,note\n');
        for (; ; source.bytesGiven += rows.length) yield rows;
      } finally {
        source.isClosed = true;
      }
    },
  };
  return source;
}

const turn = () => new Promise(setImmediate);

describe('records', () => {
  test.each(
    Object.entries({
      text: (text) => text,
      bytes: bytesOf,
      'a Blob': (text) => new Blob([text]),
      'a ReadableStream': (text) => new Blob([text]).stream(),
      'a Node stream': (text) => Readable.from([Buffer.from(text)]),
      'an async iterable': (text) => inPieces(text, text.length < 100 ? 1 : 4099),
    }),
  )('reads %s, small, empty or of many pages', async (_, sourceOf) => {
    expect(await all(records(TABLE, sourceOf(SAMPLE)))).toEqual(RECORDS);
    expect(await all(records(TABLE, sourceOf('')))).toEqual([]);
    const many = Array.from({ length: 2000 }, (_, id) => ({ id, note: 'é'.repeat(70) }));
    expect(
      await all(records(TABLE, sourceOf(`id,note\n${many.map(({ id, note }) => `${id},${note}\n`).join('')}`))),
    ).toEqual(many);
  });

  test('copies what a source gives, since it may use its buffer again', async () => {
    async function* reusing() {
      const buffer = new Uint8Array(1);
      for (const byte of bytesOf(SAMPLE)) yield buffer.fill(byte);
    }
    expect(await all(records(TABLE, reusing()))).toEqual(RECORDS);
  });

  test('tells the lines and records so far', async () => {
    const reader = records(TABLE, SAMPLE);
    const seen = [[reader.recordsRead, reader.linesRead]];
    while (!(await reader.next()).done) seen.push([reader.recordsRead, reader.linesRead]);
    expect(seen).toEqual([
      [0, 0],
      [1, 2],
      [2, 5],
      [3, 6],
    ]);
    expect([reader.recordsRead, reader.linesRead]).toEqual([3, 7]);
  });

  test('tells of a problem no later than its record', async () => {
    const problems = [];
    const reader = records(TABLE, 'id,note\nx,"a"b\n', { onProblem: ({ code }) => problems.push(code) });
    expect((await reader.next()).value).toEqual({ id: null, note: '"a"b' });
    expect(problems).toEqual(['stray-quote', 'bad-value']);
  });

  test('gives the list that is selected, and without lists the result as one record', async () => {
    const layout = layoutOf([
      { name: 'a', cols: 2 },
      { name: 'b', row: 1, cols: 2 },
    ]);
    expect(await all(records(layout, '1 2\n3 4', { select: 'a' }))).toEqual(['1', '2']);
    expect(await all(records(layoutOf([{ name: 'a' }]), '1'))).toEqual([{ a: '1' }]);
    expect(() => records(layout, '', { select: 'c' })).toThrow(LayoutError);
  });

  test('answers calls that do not wait for each other in order', async () => {
    const reader = records(TABLE, inPieces(SAMPLE, 3));
    const steps = await Promise.all([reader.next(), reader.next(), reader.next(), reader.next()]);
    expect(steps.map(({ value }) => value)).toEqual([...RECORDS, undefined]);
  });

  test('passes on the error of a source, and refuses a stream of text', async () => {
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('cable out')) });
    await expect(all(records(TABLE, broken))).rejects.toThrow('cable out');
    await expect(all(records(TABLE, Readable.from(['id'])))).rejects.toThrow('A stream must give bytes');
  });
});

describe('leaving the loop', () => {
  test('closes a source, of which little more was taken than was needed', async () => {
    const source = endless();
    const reader = records(TABLE, source);
    for await (const record of reader) if (record) break;
    expect(source.isClosed).toBe(true);
    expect(source.bytesGiven).toBeLessThan(2 ** 18);
    expect(await reader.next()).toEqual({ done: true, value: undefined });
  });

  test('cancels a ReadableStream, and destroys a Node stream', async () => {
    const sources = [endless(), endless()];
    const node = Readable.from(sources[1]);
    for (const stream of [ReadableStream.from(sources[0]), node])
      for await (const record of records(TABLE, stream)) if (record) break;
    expect([sources[0].isClosed, node.destroyed]).toEqual([true, true]);
  });

  test('is not needed where the layout ends before the source', async () => {
    const source = endless();
    expect(await all(records(layoutOf([{ name: 'a', rows: 2 }]), source))).toHaveLength(2);
    expect(source.isClosed).toBe(true);
  });
});

describe('a signal', () => {
  test('ends the loop with its reason, and closes the source', async () => {
    const [source, controller] = [endless(), new AbortController()];
    const reader = records(TABLE, source, { signal: controller.signal });
    await reader.next();
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    controller.abort(new Error('enough'));
    await expect(reader.next()).rejects.toThrow('enough');
    await turn();
    expect(source.isClosed).toBe(true);
  });

  test('ends a wait for a source that hangs', async () => {
    const controller = new AbortController();
    let isCancelled = false;
    const hanging = new ReadableStream({ cancel: () => void (isCancelled = true) });
    const next = records(TABLE, hanging, { signal: controller.signal }).next();
    await turn();
    controller.abort();
    await expect(next).rejects.toMatchObject({ name: 'AbortError' });
    expect(isCancelled).toBe(true);
  });

  test('that is aborted already lets nothing be read', async () => {
    const source = endless();
    await expect(all(records(TABLE, source, { signal: AbortSignal.abort() }))).rejects.toThrow();
    expect(source.bytesGiven).toBe(0);
  });

  test('that is aborted between two reads ends the loop, though the second would hang', async () => {
    const controller = new AbortController();
    const hanging = new ReadableStream({
      start: (stream) => stream.enqueue(bytesOf(`id,note\n${'x,y\n'.repeat(25_000)}`)),
    });
    const options = { signal: controller.signal, onProblem: () => controller.abort() };
    await expect(all(records({ ...TABLE, onError: 'skip' }, hanging, options))).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});

describe('readCells', () => {
  test("gives the rows under a layout's split, less those that it skips or ignores", async () => {
    const reader = readCells({ ...TABLE, skipLines: 1, ignore: '#' }, 'title "\n# note\na,"b\nc"\n\n1\n');
    expect(await all(reader)).toEqual([['a', 'b\nc'], [''], ['1']]);
    expect([reader.recordsRead, reader.linesRead]).toEqual([3, 6]);
  });

  test('detects the split without a layout', async () => {
    expect(await all(readCells(undefined, new Blob(['id;size\na;1,5\nb;2,5\n'])))).toEqual([
      ['id', 'size'],
      ['a', '1,5'],
      ['b', '2,5'],
    ]);
  });

  test('gives no rows of a file that is not text', async () => {
    const problems = [];
    expect(
      await all(readCells(undefined, bytesOf('%PDF-1.7\n'), { onProblem: ({ code }) => problems.push(code) })),
    ).toEqual([]);
    expect(problems).toEqual(['not-text']);
  });

  test('closes its source when the loop is left', async () => {
    const source = endless();
    for await (const row of readCells(TABLE, source)) if (row) break;
    expect(source.isClosed).toBe(true);
  });
});
