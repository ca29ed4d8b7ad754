// Opening samples and layouts, wherever they come from. What cannot be opened gets a message, and changes nothing.
import { emptyLayout } from '../../engine/layout/edits.ts';
import { worker } from '../../worker/client.ts';
import { replaceLayout } from '../store/history.ts';
import { getState, notify, notifyOfFailure, setState, type OpenedFile } from '../store/store.ts';
import { count } from '../ui/text.ts';
import type { Example } from './examples.ts';

const MOST_LINES = 6;

let lastId = 0;
/** While it is on screen untouched, the user's own file starts a layout of its own. */
let exampleLayout: unknown;

const someOf = (lines: string[]) =>
  lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES - 1), `… and ${lines.length - MOST_LINES + 1} more`]
    : lines;

export function activate(id: number | undefined): void {
  if (id !== getState().activeId)
    setState({
      activeId: id,
      view: undefined,
      selection: undefined,
      reveal: undefined,
      pointed: undefined,
      card: undefined,
    });
}

export function closeFile(id: number): void {
  const { files, activeId } = getState();
  const index = files.findIndex((file) => file.id === id);
  if (id === activeId) activate((files[index + 1] ?? files[index - 1])?.id);
  setState({ files: files.filter((file) => file.id !== id) });
  void worker.close(id);
}

export async function openLayout(file: File): Promise<boolean> {
  const read = await worker.readLayout(file).catch(notifyOfFailure);
  if (!read) return false;
  if ('faults' in read) {
    const lines = read.faults.map(({ path, message }) =>
      path ? `${path}: ${message}` : message.charAt(0).toUpperCase() + message.slice(1),
    );
    notify({ tone: 'error', title: `${file.name} cannot be opened as a layout`, lines: someOf(lines) });
    return false;
  }
  replaceLayout(read.layout);
  setState({ saved: read.layout, notice: undefined });
  return true;
}

/** A layout among them opens as a layout. */
export async function openFiles(files: File[], isExample = false): Promise<void> {
  const opened: OpenedFile[] = [];
  const refusals: [name: string, reason: string][] = [];
  const layouts: File[] = [];
  for (const file of files) {
    const id = ++lastId;
    try {
      if (await worker.isLayout(file)) {
        layouts.push(file);
        continue;
      }
      const refusal = await worker.open(id, file);
      if (refusal) refusals.push([file.name, refusal]);
      else opened.push({ id, name: file.name, isExample });
    } catch {
      refusals.push([file.name, 'This file cannot be read.']);
    }
  }
  if (opened.length > 0) {
    if (!isExample && getState().layout === exampleLayout) leaveExample();
    setState((state) => ({ files: [...state.files, ...opened], notice: undefined }));
    activate(opened[0]!.id);
  }
  if (layouts.length > 0) await openLayout(layouts[0]!);
  const [first] = refusals;
  if (refusals.length === 1) notify({ tone: 'error', title: `${first![0]} was not opened`, lines: [first![1]] });
  else if (first)
    notify({
      tone: 'error',
      title: `${count(refusals.length, 'file')} were not opened`,
      lines: someOf(refusals.map((refusal) => refusal.join(': '))),
    });
}

function leaveExample(): void {
  getState()
    .files.filter(({ isExample }) => isExample)
    .forEach(({ id }) => closeFile(id));
  replaceLayout(emptyLayout());
}

async function fetchFile({ name, url }: { name: string; url: string }): Promise<File> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${name} could not be loaded.`);
  return new File([await response.blob()], name);
}

export async function openExample({ files, layout }: Example): Promise<void> {
  try {
    const [layoutFile, ...samples] = await Promise.all(
      [layout, ...files].map((name) => fetchFile({ name, url: `examples/${name}` })),
    );
    if (await openLayout(layoutFile!)) exampleLayout = getState().layout;
    await openFiles(samples, true);
  } catch (error) {
    notifyOfFailure(error);
  }
}

/** `gridpick edit FILE` prints an address that ends in `#opened`, and serves the list of what to open. */
export async function openFromCommandLine(): Promise<void> {
  if (location.hash !== '#opened') return;
  try {
    type Offer = { name: string; url: string };
    const { files, layout } = (await (await fetch('opened/index.json')).json()) as { files: Offer[]; layout?: Offer };
    if (layout) await openLayout(await fetchFile(layout));
    await openFiles(await Promise.all(files.map(fetchFile)));
  } catch (error) {
    notifyOfFailure(error);
  }
}
