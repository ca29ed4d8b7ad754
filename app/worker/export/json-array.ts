// Merged JSON files each result under its file's name. Without the names it is one array, made from lines of NDJSON.
import type { DocumentWriter } from '../../engine/write/document-writer.ts';
import type { Emit } from '../../engine/write/writer.ts';
import type { ExportRequest } from './protocol.ts';

export const isJsonArray = ({ format, form, omitsFile }: ExportRequest) =>
  format === 'json' && form === 'merged' && !!omitsFile;

const OPENING = '[\n  ';
const BETWEEN = ',\n  ';

export const startOfArray = (lines: string) => OPENING + lines.trimEnd().replaceAll('\n', BETWEEN);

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
