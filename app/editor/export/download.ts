import type { Layout } from '../../engine/layout/schema/layout.ts';
import { withShownSplit } from '../actions/edits.ts';
import { sampleOf } from '../model/selectors.ts';
import type { LayoutId } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';
import { withoutExtension } from '../ui/text.ts';

export function downloadBlob(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // The browser reads the blob only once the user has chosen a place for it.
  setTimeout(() => URL.revokeObjectURL(link.href), 10 * 60_000);
}

/** Replaces the characters that a browser would replace, so that the name shown is the name saved. */
export function layoutFileName({ name }: Layout, sample = 'gridpick'): string {
  const stem = name?.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-') ?? withoutExtension(sample);
  return `${stem}.layout.json`.replace(/^\.+/, '').replace(/["*/:<>?\\|\p{C}]|^[\s~]/gu, '_');
}

export function downloadLayoutFile(layoutId: LayoutId, layout: Layout, sample: string | undefined): void {
  dispatch({ type: 'note-on-disk', layoutId, layout });
  downloadBlob(
    new Blob([`${JSON.stringify(layout, null, 2)}\n`], { type: 'application/json' }),
    layoutFileName(layout, sample),
  );
}

export function downloadLayout(): void {
  const state = getState();
  downloadLayoutFile(state.layoutId, withShownSplit(state), sampleOf(state));
}
