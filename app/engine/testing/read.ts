// The engine's ways of reading, each as one call, with the size of a chunk open to the test.
import { runOnBytes } from '../input/byte-source.ts';
import { readLayout } from '../layout/read-layout.ts';
import { compilePlan } from '../plan/compile.ts';
import { evaluate } from '../read/evaluate.ts';
import { parseSteps } from '../read/parse.ts';
import { toBytes, toText } from '../text/bytes.ts';
import { OutputBuffer } from '../write/output-buffer.ts';
import { makeOutput } from '../write/output.ts';

export const bytesOf = (input) => (typeof input === 'string' ? toBytes(input) : input);

/** A layout of these fields, and any other top-level keys. */
export const layoutOf = (fields, settings = {}) => ({ gridpick: 1, ...settings, fields });

export const read = (layout, input, options = {}) => runOnBytes(parseSteps(layout, options), bytesOf(input));

/** What the command would print, and every problem in the order found. */
export function write(layout, input, { fileName, chunkBytes, drive = runOnBytes, asText, ...output } = {}) {
  const plan = compilePlan(readLayout(layout));
  const problems = [];
  const sink = { accepts: () => true, add: (problem) => problems.push(problem) };
  let text = '';
  const buffer = new OutputBuffer(asText && ((more) => (text += more)));
  const { head, writer } = makeOutput(plan, { format: 'json', ...output }, buffer, sink);
  writer.finish(drive(evaluate(plan, { sink: writer, problems: sink, fileName, chunkBytes }), bytesOf(input)));
  const rest = buffer.take();
  return { text: head + text + (typeof rest === 'string' ? rest : toText(rest)), problems };
}

export const codesOf = ({ problems }) => problems.map(({ code }) => code);

export async function* inPieces(input, size) {
  const bytes = bytesOf(input);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function all(reader) {
  const items = [];
  for await (const item of reader) items.push(item);
  return items;
}

/** The faults for which a layout is refused, each as `path: message`; none if it is valid. */
export function faultsIn(layout) {
  try {
    readLayout(layout);
    return [];
  } catch (error) {
    if (error.name !== 'LayoutError') throw error;
    return error.faults.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  }
}
