// The last step of an output. Each file's text is made on any thread; a document writer joins them into one document.
import type { Format } from './formats.ts';
import { jsonArrayDocument } from './json/array.ts';
import { SQL_TAIL } from './table/sql.ts';
import type { BinaryWriter, DocumentWriter, Emit } from './writer.ts';

/** `isTable` says that JSON comes as a line for each row. The binary formats are loaded only when they are asked for. */
export async function loadDocumentWriter(format: Format, isTable = false): Promise<(emit: Emit) => DocumentWriter> {
  if (format === 'xlsx') return byLines((await import('./table/xlsx-book.ts')).xlsxBook);
  if (format === 'parquet') return byLines((await import('./table/parquet-file.ts')).parquetFile);
  if (format === 'json') return isTable ? jsonArrayDocument : jsonDocument;
  return (emit) => ({ nextFile() {}, write: emit, end: () => void (format === 'sql' && emit(SQL_TAIL)) });
}

function jsonDocument(emit: Emit): DocumentWriter {
  let files = 0;
  return {
    nextFile: (name) => emit(`${files++ === 0 ? '[' : '},'}\n  {"file": ${JSON.stringify(name)}, "value": `),
    write: emit,
    end: () => emit(files > 0 ? '}\n]\n' : '\n'),
  };
}

/** Feeds whole lines to a binary writer. The first line is the head, with which the writer is opened. */
const byLines =
  (open: (head: string, emit: Emit) => BinaryWriter) =>
  (emit: Emit): DocumentWriter => {
    const decoder = new TextDecoder();
    let binary: BinaryWriter | undefined;
    let rest = '';
    return {
      nextFile() {},
      write(data) {
        const lines = (typeof data === 'string' ? data : decoder.decode(data, { stream: true })).split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop()!;
        for (const line of lines) {
          if (binary) binary.line(line);
          else binary = open(line, emit);
        }
      },
      end: () => binary?.end(),
    };
  };
