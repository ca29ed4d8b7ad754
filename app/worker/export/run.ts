// Runs one export, from the open files to a blob. The bytes are the same as the command would write.
import type { Steps } from '../../engine/input/byte-source.ts';
import { evaluate } from '../../engine/read/evaluate.ts';
import { ProblemCounter, type Problem } from '../../engine/read/problems/problem.ts';
import { watchRecords } from '../../engine/read/sinks/has-records.ts';
import { loadDocumentWriter, type DocumentWriter } from '../../engine/write/document-writer.ts';
import { EXTENSIONS } from '../../engine/write/formats.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import { makeOutput } from '../../engine/write/output.ts';
import { choose, type Candidate } from '../choosing.ts';
import { digestOf } from '../intake.ts';
import { runJob } from '../job.ts';
import type { OpenFile } from '../open-file.ts';
import { isFileGone, type FileInUse } from '../protocol.ts';
import { isJsonArray, jsonArrayDocument } from './json-array.ts';
import { headOf, partsOf, type Part } from './options.ts';
import type { Exported, ExportRequest } from './protocol.ts';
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
  const troubled: Exported['troubled'] = [];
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
  const { parts, partialColumns } = partsOf(request, own, [...new Set(matched.map(({ layout }) => layout))]);
  const sharedHead = headOf([...parts.values()][0]!);

  const makeWriter = isJsonArray(request) ? jsonArrayDocument : await loadDocumentWriter(format);
  const zip =
    form === 'zip'
      ? new (await import('../../engine/write/table/zip.ts')).ZipFile((data) => spool.add(data))
      : undefined;
  const entryOf = entryNamer(EXTENSIONS[format]);
  const shared = zip ? undefined : makeWriter((data) => spool.add(data));
  let documentWriter: DocumentWriter | undefined = shared;
  const buffer = new OutputBuffer();
  if (form === 'merged') buffer.write(sharedHead);
  function flush(): void {
    const data = buffer.take();
    documentWriter?.write(typeof data === 'string' ? data : data.slice());
  }

  function* write(name: string, fileName: string, { plan, optionsFor }: Part): Steps<void> {
    const found: Problem[] = [];
    const problems = new ProblemCounter(1, (problem) => found.push(problem));
    const { head, writer, table } = makeOutput(plan, optionsFor(name), buffer, problems);
    flush();
    zip?.begin(entryOf(name));
    documentWriter = shared ?? makeWriter((data) => zip!.write(data));
    if (form === 'merged') documentWriter.nextFile(name);
    else buffer.write(head);
    const hasRecords = watchRecords(plan, table?.list ?? plan.root, writer);
    const root = yield* evaluate(plan, { sink: writer, problems, fileName });
    writer.finish(root);
    if (!root || !hasRecords(root)) missed.noRecords.push(name);
    flush();
    if (zip) documentWriter.end();
    const first = found.find(({ severity }) => severity === 'error') ?? found.find(({ code }) => code === 'bad-value');
    if (first) troubled.push({ name, errors: problems.counts.error, first });
  }

  let done = 0;
  for (const { name, file, layout } of matched) {
    const part = parts.get(layout.id);
    if (!part) missed.otherLayout.push(name);
    else await runJob(file, write(name, file.name, part), (at) => (flush(), onProgress(done + at), spool.drain()));
    onProgress((done += file.size));
    await spool.drain();
  }
  if (shared) flush();
  (shared ?? zip)!.end();
  const blob = await spool.finish();
  return {
    blob,
    extension: zip ? 'zip' : EXTENSIONS[format],
    troubled,
    missed,
    partialColumns,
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
