// The last step of an output. The text of each file is made on any thread; here it is put together as one document.
import type { Format } from './formats.ts';
import { SQL_TAIL } from './table/sql.ts';
import type { BinaryWriter, Emit } from './writer.ts';

export interface DocumentWriter {
  /** In a merged output, the text of this file follows. */
  nextFile(name: string): void;
  /** The head, and then the rows, cut anywhere. */
  write(text: string | Uint8Array): void;
  end(): void;
}

/** The binary formats are loaded only when they are asked for. */
export async function loadDocumentWriter(format: Format): Promise<(emit: Emit) => DocumentWriter> {
  if (format === 'xlsx') return byLines((await import('./table/xlsx-book.ts')).xlsxBook);
  if (format === 'parquet') return byLines((await import('./table/parquet-file.ts')).parquetFile);
  if (format === 'json') return jsonDocument;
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

const byLines =
  (open: (head: string, emit: Emit) => BinaryWriter) =>
  (emit: Emit): DocumentWriter => {
    const decoder = new TextDecoder();
    let pack: BinaryWriter | undefined;
    let rest = '';
    return {
      nextFile() {},
      write(data) {
        const lines = (typeof data === 'string' ? data : decoder.decode(data, { stream: true })).split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop()!;
        for (const line of lines) {
          if (pack) pack.line(line);
          else pack = open(line, emit);
        }
      },
      end: () => pack?.end(),
    };
  };
