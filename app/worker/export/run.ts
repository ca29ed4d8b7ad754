// Runs one export, from the open files to a blob. The bytes are the same as the command would write.
import { OrderedRows } from '../../engine/combine/ordered-rows.ts';
import { headOf, orderedText, type Part } from '../../engine/combine/parts.ts';
import type { Steps } from '../../engine/input/byte-source.ts';
import { evaluate } from '../../engine/read/evaluate.ts';
import { ProblemCounter, type Problem } from '../../engine/read/problems/problem.ts';
import { watchRecords } from '../../engine/read/sinks/has-records.ts';
import { loadDocumentWriter } from '../../engine/write/document-writer.ts';
import { EXTENSIONS } from '../../engine/write/formats.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import type { DocumentWriter } from '../../engine/write/writer.ts';
import { choose, type Candidate } from '../choosing.ts';
import { digestOf } from '../intake.ts';
import { pause, runJob } from '../job.ts';
import type { OpenFile } from '../open-file.ts';
import { isFileGone, type FileInUse } from '../protocol.ts';
import { isJsonArray, partsOf, partsRequestOf } from './options.ts';
import type { Exported, ExportRequest } from './protocol.ts';
import { openScratch } from './scratch.ts';
import type { Spool } from './spool.ts';

interface Source extends FileInUse {
  name: string;
  /** Undefined if the file must be opened again. */
  file: OpenFile | undefined;
}

/** `own` is the layout that the request is about. `onProgress` gets the bytes read so far, and may throw to cancel. */
export async function runExport(
  request: ExportRequest,
  sources: Source[],
  { own, all }: { own: Candidate; all: Candidate[] },
  spool: Spool,
  onProgress: (bytes: number) => void,
): Promise<Exported> {
  const { form, format } = request;
  const reports = new Map<string, { counter: ProblemCounter; found: Problem[] }>();
  function problemsOf(name: string) {
    const found: Problem[] = [];
    if (!reports.has(name))
      reports.set(name, { counter: new ProblemCounter(1, (problem) => found.push(problem)), found });
    return reports.get(name)!;
  }
  const missed: Exported['missed'] = { unreadable: [], noLayout: [], otherLayout: [], noRecords: [] };

  // A merged table's header depends on which layouts have files, so every file is matched before any is written.
  const matched: { name: string; file: File; layout: Candidate }[] = [];
  for (const { name, file, chosenLayout } of sources) {
    onProgress(0);
    try {
      await file?.file.slice(0, 1).arrayBuffer();
      const layout = file && (form === 'single' ? own : await choose(file, all, chosenLayout));
      if (layout) matched.push({ name, file: file.file, layout });
      else missed[file ? 'noLayout' : 'unreadable'].push(name);
    } catch (error) {
      if (form === 'single' || !isFileGone(error)) throw error;
      missed.unreadable.push(name);
    }
  }
  const parts = partsOf(
    request,
    own,
    all.filter((one) => matched.some(({ layout }) => layout === one)),
  );
  const lead = [...parts.values()][0]!;
  const partsRequest = partsRequestOf(request);
  const isOrdered = [...parts.values()].some(({ shared }) => shared?.isOrdered);
  const scratch = isOrdered ? await openScratch(matched.reduce((sum, { file }) => sum + file.size, 0)) : undefined;

  const makeWriter = await loadDocumentWriter(format, isJsonArray(request, lead));
  const zip =
    form === 'zip'
      ? new (await import('../../engine/write/table/zip.ts')).ZipFile((data) => spool.add(data))
      : undefined;
  const entryOf = entryNamer(EXTENSIONS[format]);
  const shared = zip ? undefined : makeWriter((data) => spool.add(data));
  let documentWriter: DocumentWriter | undefined = shared;
  const buffer = new OutputBuffer();
  /** Under `same` or `sort`, it takes the rows until the last is read. */
  let held: OrderedRows | undefined;
  let dropped = 0;
  function flush(): void {
    const data = buffer.take();
    (held ?? documentWriter)?.write(typeof data === 'string' ? data : data.slice());
  }
  function begin(part: Part, head: string): void {
    documentWriter!.write(head);
    if (part.shared?.isOrdered) held = new OrderedRows(part.shared, scratch);
  }
  let done = 0;
  async function writeHeld(part: Part): Promise<void> {
    if (!held) return;
    for (const text of orderedText(held, part.shared!, partsRequest, (name) => problemsOf(name).counter)) {
      documentWriter!.write(text);
      await pause();
      onProgress(done);
      await spool.drain();
    }
    dropped += held.dropped;
    held = undefined;
  }

  function* read(name: string, fileName: string, part: Part): Steps<void> {
    const { plan } = part;
    const problems = problemsOf(name).counter;
    const { head, writer, table } = part.output(name, buffer, problems);
    if (form !== 'merged') begin(part, head);
    if (held) held.nextFile(name);
    else if (form === 'merged') documentWriter!.nextFile(name);
    const hasRecords = watchRecords(plan, table?.list ?? plan.root, writer);
    const root = yield* evaluate(plan, { sink: writer, problems, fileName });
    writer.finish(root);
    if (!root || !hasRecords(root)) missed.noRecords.push(name);
    flush();
  }

  try {
    if (form === 'merged') begin(lead, headOf(lead));
    for (const { name, file, layout } of matched) {
      const part = parts.get(layout.id);
      if (!part) missed.otherLayout.push(name);
      else {
        zip?.begin(entryOf(name));
        documentWriter = shared ?? makeWriter((data) => zip!.write(data));
        await runJob(file, read(name, file.name, part), (at) => (flush(), onProgress(done + at), spool.drain()));
        if (form !== 'merged') await writeHeld(part);
        if (zip) documentWriter.end();
      }
      onProgress((done += file.size));
      await spool.drain();
    }
    await writeHeld(lead);
  } finally {
    await scratch?.close();
  }
  const troubled = [...reports].flatMap(([name, { counter, found }]) => {
    const first = found.find(({ severity }) => severity === 'error') ?? found.find(({ code }) => code === 'bad-value');
    return first ? { name, errors: counter.counts.error, first } : [];
  });

  (shared ?? zip)!.end();
  const blob = await spool.finish();
  return {
    blob,
    extension: zip ? 'zip' : EXTENSIONS[format],
    troubled,
    missed,
    partialColumns: (form === 'merged' && lead.shared?.partialColumns) || [],
    dropped,
    digest: await digestOf(blob),
  };
}

/** Names zip entries: `a.txt` gives `a.csv`. If that is taken, it gives `a.txt.csv`, and then `a.txt (2).csv`. */
function entryNamer(extension: string): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const safe = name.replaceAll('\\', '_');
    let stem = safe.replace(/(?<=[^/])\.[^./]*$/, '');
    for (let number = 1; taken.has(stem.toLowerCase()); number++) stem = number === 1 ? safe : `${safe} (${number})`;
    taken.add(stem.toLowerCase());
    return `${stem}.${extension}`;
  };
}
