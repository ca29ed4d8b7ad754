import type { Layout } from '../../engine/layout/schema.ts';
import { callback, worker } from '../../worker/client.ts';
import type { ExportRequest } from '../../worker/protocol.ts';
import { sampleOf } from '../layouts/library.ts';
import { withShownSplit } from '../store/history.ts';
import { activeFile, getState, notify, notifyOfFailure, setState } from '../store/store.ts';
import { count } from '../ui/text.ts';

const withoutExtension = (name: string) => name.replace(/(?<=.)\.[^.]*$/, '');

function save(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // The browser reads the blob only once the user has chosen a place for it.
  setTimeout(() => URL.revokeObjectURL(link.href), 10 * 60_000);
}

/** With nothing in it that a browser would replace, so that the name that is shown is the one that is saved. */
export function layoutFileName({ name }: Layout, sample = 'gridpick'): string {
  const stem = name?.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-') ?? withoutExtension(sample);
  return `${stem}.layout.json`.replace(/^\.+/, '').replace(/["*/:<>?\\|\p{C}]|^[\s~]/gu, '_');
}

export function saveLayout(layout: Layout, sample: string | undefined): void {
  save(
    new Blob([`${JSON.stringify(layout, null, 2)}\n`], { type: 'application/json' }),
    layoutFileName(layout, sample),
  );
}

export function downloadLayout(): void {
  const state = getState();
  saveLayout(withShownSplit(state), sampleOf(state));
  setState({ saved: state.layout });
}

export async function downloadData(request: ExportRequest): Promise<void> {
  const state = getState();
  const file = activeFile(state)!;
  // The sample may itself be a .csv, and the download should not pass for it.
  const part = request.select ?? (file.name.toLowerCase().endsWith(`.${request.format}`) ? 'data' : undefined);
  const name = [withoutExtension(file.name), part, request.format].filter(Boolean).join('.');
  let isDone = false;
  try {
    const { blob, errors } = await worker.export(
      file.id,
      state.layout,
      request,
      callback((exporting: number) => isDone || setState({ exporting })),
    );
    save(blob, name);
    if (errors > 0)
      notify({
        tone: 'error',
        title: `${name} was made from data with ${count(errors, 'error')}`,
        lines: ['What could not be read is left empty. The Problems pane leads to each place.'],
      });
  } catch (error) {
    notifyOfFailure(error);
  } finally {
    isDone = true;
    setState({ exporting: undefined });
  }
}
