// Merged JSON without the names of the files: one array of all the records, made from their lines of NDJSON.
import type { DocumentWriter } from '../../engine/write/document-writer.ts';
import type { Emit } from '../../engine/write/writer.ts';
import type { ExportRequest } from './protocol.ts';

export const isJsonArray = ({ format, form, omitsFile }: ExportRequest) =>
  format === 'json' && form === 'merged' && !!omitsFile;

const OPENING = '[\n  ';
const BETWEEN = ',\n  ';

/** The array so far, for a preview. */
export function startOfArray(lines: string): string {
  let text = '';
  jsonArrayDocument((part) => (text += part as string)).write(lines);
  return text;
}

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
