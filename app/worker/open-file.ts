// A file that the user has opened: its rows under the current settings, and its analysis under the current layout.
import { Excerpt } from '../engine/infer/samples/excerpt.ts';
import { fingerprintOf } from '../engine/infer/matching/kind.ts';
import type { Steps } from '../engine/input/byte-source.ts';
import { documentKindOf } from '../engine/input/document/kind.ts';
import { sheetUses } from '../engine/input/document/sheets.ts';
import { openRows } from '../engine/input/open.ts';
import type { RowSource } from '../engine/input/row-source.ts';
import { SAMPLE_BYTES } from '../engine/input/text/file.ts';
import { pinEncoding } from '../engine/layout/edit/edits.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { decode } from '../engine/text/encoding.ts';
import { Analysis } from './analysis.ts';
import { documentFacts } from './grid/documents.ts';
import { rowAtLine } from './grid/navigation.ts';
import { columnWidths } from './grid/tiles.ts';
import { Lane, runJob } from './job.ts';
import type { GridFacts, View } from './protocol.ts';
import { suppliesFor } from './second-files.ts';

const FIRST_VIEW_MS = 40;
/** The page redraws for each view, so views are sent less often as a reading goes on. */
const NEXT_VIEW_MS = { least: 250, most: 1000 };
const READ_BEFORE_INDEX = 2 ** 22;
const START_BYTES = 2048;

interface Rows {
  /** Comparison keys: `settings` covers all row settings, `cutting` those that cut cells, and `key` the grid. */
  settings: string;
  cutting: string;
  key: string;
  rowSource: RowSource;
  widths: number[];
  longest: number;
}

const cuttingOf = ({ encoding, preferUnicode, split, lineLength, lineEnd, unfold, pages, area }: Layout) =>
  JSON.stringify([encoding, preferUnicode, split, lineLength, lineEnd, unfold, pages, area]);

export class OpenFile {
  readonly file: File;
  /** The file's layout, as far as the page knows. */
  layoutId: string | undefined;
  private readonly lanes = { index: new Lane(), analysis: new Lane() };
  private rows: { key: string; ready: Promise<Rows> } | undefined;
  private firstText: Promise<string> | undefined;
  private analysis: Promise<Analysis> | undefined;

  constructor(file: File) {
    this.file = file;
  }

  isDocument = async () => !!documentKindOf(new Uint8Array(await this.file.slice(0, SAMPLE_BYTES).arrayBuffer()));

  /** The first text of the file, roughly decoded: enough to tell what kind of file it is. */
  start(): Promise<string> {
    const read = async () => {
      if (!(await this.isDocument())) return (await this.file.slice(0, START_BYTES).text()).replaceAll('\0', '');
      const { sample } = await runJob(this.file, openRows({}, { detect: true }));
      return decode(sample.bytes.subarray(0, START_BYTES), 'utf-8');
    };
    return (this.firstText ??= read().catch(() => ''));
  }

  /** Why a workbook or a PDF gives no text at all. */
  async refusal(): Promise<string | undefined> {
    if (!(await this.isDocument()) || /\S/.test(await this.start())) return undefined;
    const rowSource = await runJob(this.file, openRows({}, { detect: true }));
    return rowSource.unreadable ?? (await runJob(this.file, rowSource.page(0))).defects[0]?.message;
  }

  fingerprint = () => this.start().then(fingerprintOf);

  /** Reads the file under a layout, replacing any earlier reading, and sends a view to `tell` as it goes. */
  async watch(layout: Layout, revision: number, tell: (view: View) => void): Promise<void> {
    const ready = this.rowsUnder(layout);
    const own = (this.analysis = ready.then(
      async ({ rowSource }) => new Analysis(rowSource, layout, this.file.name, await suppliesFor(layout)),
    ));
    const [{ key, rowSource, widths, longest }, analysis, fingerprint] = await Promise.all([
      ready,
      own,
      this.fingerprint(),
    ]);
    if (own !== this.analysis) return;
    const start = performance.now();
    let [progress, due] = [0, start + FIRST_VIEW_MS];
    const send = () => {
      const { split, cutter, total, known } = rowSource;
      const grid: GridFacts = {
        key,
        split,
        separator: cutter.separator,
        encoding: rowSource.encoding() ?? 'utf-8',
        ...known,
        isComplete: !!total,
        document: documentFacts(rowSource),
        widths,
        longest,
      };
      if (own === this.analysis) tell({ revision, grid, fingerprint, progress, ...analysis.summary() });
      const now = performance.now();
      due = now + Math.max(NEXT_VIEW_MS.least, Math.min(now - start, NEXT_VIEW_MS.most));
    };
    const sendIfDue = () => performance.now() >= due && send();
    // The reading starts first, to fill the first view. After `READ_BEFORE_INDEX` bytes it waits until the row index is
    // complete, so that the user can soon scroll to any row.
    let startIndex = () => {};
    const indexing = new Promise<void>((resolve) => (startIndex = resolve)).then(() =>
      own === this.analysis
        ? this.lanes.index.run(this.file, rowSource.extend(), sendIfDue).then(() => progress < 1 && send())
        : undefined,
    );
    this.lanes.index.stop();
    const reading = this.lanes.analysis.run(this.file, analysis.readAll(), (offset) => {
      progress = Math.max(progress, Math.min(offset / this.file.size, 0.99));
      sendIfDue();
      if (offset < READ_BEFORE_INDEX || rowSource.sections) return;
      startIndex();
      return indexing;
    });
    await Promise.all([reading.finally(startIndex).then(() => (progress = 1)), indexing]);
    send();
  }

  /** Stops the work in the background, for a file that is no longer in view. */
  rest(): void {
    this.analysis = undefined;
    Object.values(this.lanes).forEach((lane) => lane.stop());
  }

  /** Answers a question about the reading that is in view. */
  async ask<T>(question: (analysis: Analysis) => Steps<T>): Promise<T | undefined> {
    return this.analysis && runJob(this.file, question(await this.analysis));
  }

  /** An excerpt does not depend on which rows are ignored, so the open rows are reused if they are cut the same way. */
  async excerpt(layout: Layout, around?: number): Promise<Excerpt> {
    const atHand = await this.rows?.ready;

    const { rowSource } = atHand?.cutting === cuttingOf(layout) ? atHand : await this.rowsUnder(layout);
    return runJob(this.file, Excerpt.of(rowSource, around));
  }

  /** An excerpt around a line of the file. */
  async excerptAtLine(layout: Layout, line: number): Promise<Excerpt> {
    const { source } = await this.excerpt(layout);
    return this.excerpt(layout, (await runJob(this.file, rowAtLine(source, line)))?.number);
  }

  /** Opens the rows under a layout's settings, or reuses them. With no split and no fields, the split is detected. */
  private rowsUnder(layout: Layout): Promise<Rows> {
    const { encoding, preferUnicode, split, lineLength, lineEnd, unfold, skipLines, ignore, defaults, fields } = layout;
    const { sheet, pages, area } = layout;
    const settings = {
      encoding,
      preferUnicode,
      split,
      lineLength,
      lineEnd,
      unfold,
      skipLines,
      ignore,
      defaults,
      sheet,
      pages,
      area,
      fields: sheetUses(layout),
    };
    const detect = !split && fields.length === 0;
    const key = JSON.stringify({ ...settings, detect });
    const open = function* (): Steps<Rows> {
      const rowSource = yield* openRows(settings, { detect });
      const widths = yield* columnWidths(rowSource);
      const firstRows = rowSource.unreadable ? [] : (yield* rowSource.page(0)).allRows();
      const pinned = encoding ? layout : pinEncoding(layout, rowSource.encoding());
      const decoding = { encoding: pinned.encoding, preferUnicode: pinned.preferUnicode };
      return {
        // The same rows have the same keys, whether their split and encoding were detected or are written.
        settings: JSON.stringify({ ...settings, ...decoding, split: rowSource.split, detect: false }),
        cutting: cuttingOf({ ...layout, ...decoding, split: rowSource.split }),
        key: JSON.stringify([decoding, rowSource.split, lineEnd, unfold, pages, area, widths]),
        rowSource,
        widths,
        longest: firstRows.reduce((most, { start, end }) => Math.max(most, end - start), 0),
      };
    };
    if (this.rows?.key !== key) {
      const before = this.rows?.ready.catch(() => undefined) ?? Promise.resolve(undefined);
      this.rows = { key, ready: before.then(async (old) => (old?.settings === key ? old : runJob(this.file, open()))) };
    }
    return this.rows.ready;
  }
}
