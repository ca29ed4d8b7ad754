// A table as JSON: one array of all its rows, made from their lines of NDJSON.
import type { DocumentWriter, Emit } from '../writer.ts';

const OPENING = '[\n  ';
const BETWEEN = ',\n  ';

export function jsonArrayDocument(emit: Emit): DocumentWriter {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  // A line's end is held back until it is known whether a comma must follow.
  let due = OPENING;
  return {
    nextFile() {},
    write(data) {
      const text = typeof data === 'string' ? data : decoder.decode(data, { stream: true });
      if (text === '') return;
      const endsLine = text.endsWith('\n');
      emit(due + (endsLine ? text.slice(0, -1) : text).replaceAll('\n', BETWEEN));
      due = endsLine ? BETWEEN : '';
    },
    end: () => emit(due === OPENING ? '[]\n' : '\n]\n'),
  };
}
