// Chooses an output's format and destination from the flags, and writes its document there.
import { extname } from 'node:path';
import type { Split, TableExport } from '../../engine/layout/schema/layout.ts';
import { FORMATS, isBinary, type Format } from '../../engine/write/formats.ts';
import { TooLarge, type DocumentWriter, type Emit } from '../../engine/write/writer.ts';
import { failure } from '../failure.ts';
import type { TableForm } from './append/fit.ts';
import { isStream, outputFile, standardOutput, type Destination } from './destination.ts';
import type { Progress } from './progress.ts';

export interface OutputFlags {
  format?: Format;
  output?: string;
  append?: boolean;
}

/** With no path, it is standard output. */
type Chosen = Pick<OutputFlags, 'append'> & { format: Format; path: string | undefined };

const APPENDABLE: Format[] = ['csv', 'tsv', 'ndjson', 'fixed'];

export function chooseOutput({ format: asked, output, append }: OutputFlags, usual: Format, hasFolder = false): Chosen {
  const path = ['-', '/dev/stdout'].includes(output ?? '') ? undefined : output;
  const format = asked ?? formatOf(path) ?? usual;
  if (append && path === undefined) throw failure('gridpick', '--append needs a file to add to', 'Name it with -o.');
  if (append && !APPENDABLE.includes(format))
    throw failure(path!, `${format} cannot be added to`, `--append takes ${APPENDABLE.join(', ')}.`);
  if (isBinary(format) && path === undefined && !hasFolder && process.stdout.isTTY)
    throw failure('gridpick', `${format} is not text, and is not written to a terminal`, 'Name a file with -o.');
  return { format, path, append };
}

export function formatOf(path: string | undefined): Format | undefined {
  const extension = extname(path ?? '')
    .slice(1)
    .toLowerCase();
  if (['gz', 'zip', 'xls'].includes(extension)) {
    const hint = `The formats are ${FORMATS.join(', ')}. To write one of them under this name, give --format.`;
    throw failure(path!, `there is no output format for ".${extension}"`, hint);
  }
  return extension === 'jsonl' ? 'ndjson' : FORMATS.find((format) => format === extension);
}

/** The split that reads this format back, for the checks of `--append`; undefined for NDJSON. */
export function splitOf(format: Format, options: TableExport = {}): Split | undefined {
  if (format === 'ndjson') return undefined;
  return format === 'fixed' ? { by: 'whitespace' } : delimitedSplit(format, options);
}

export const delimitedSplit = (format: Format, { separator = ',', quote, escape }: TableExport) =>
  ({ by: 'delimited', separator: format === 'tsv' ? '\t' : separator, quote, escape }) satisfies Split;

/** `needsHead` is false when appending: `appendTo` decides at the end, as another run may create the file first. */
export async function openDestination({ path, append }: Chosen, form: TableForm, progress: Progress) {
  if (path === undefined) return { destination: standardOutput(progress), needsHead: true };
  if (!append || isStream(path)) return { destination: outputFile(path), needsHead: true };
  return { destination: await (await import('./append/append.ts')).appendTo(path, form), needsHead: false };
}

/** Passes text through the format's document writer, and writes the result no faster than the destination takes it. */
export class Document {
  private readonly destination: Destination;
  private readonly writer: DocumentWriter;
  private readonly parts: (string | Uint8Array)[] = [];

  constructor(destination: Destination, makeWriter: (emit: Emit) => DocumentWriter) {
    this.destination = destination;
    this.writer = makeWriter((data) => data.length > 0 && this.parts.push(data));
  }

  nextFile(name: string): Promise<void> {
    return this.step(() => this.writer.nextFile(name));
  }

  write(text: string | Uint8Array): Promise<void> {
    return this.step(() => this.writer.write(text));
  }

  /** An incomplete document gets no ending, such as JSON's `]` or SQL's `COMMIT`, so it cannot pass as whole. */
  async close(isWhole: boolean): Promise<void> {
    if (isWhole) await this.step(() => this.writer.end());
    this.destination.close();
  }

  private async step(work: () => void): Promise<void> {
    try {
      work();
    } catch (error) {
      throw error instanceof TooLarge ? failure('gridpick', error.message, 'Use another format, or --out-dir.') : error;
    }
    for (const part of this.parts.splice(0)) await this.destination.write(part);
  }
}
