import { notifyOfFailure } from '../actions/ask.ts';
import { notify } from '../model/store.ts';

/**
 * Call this directly from a click or key, with a promise for the text: Safari allows copying only at that moment. If
 * the text turns out undefined, the clipboard stays as it is.
 */
export function copyText(coming: Promise<string | undefined> | string, onCopied?: () => void): void {
  const text = Promise.resolve(coming);
  const blob = text.then((whole) =>
    whole === undefined ? Promise.reject(new Error('No text')) : new Blob([whole], { type: 'text/plain' }),
  );
  const write = async () => navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  Promise.all([text, Promise.allSettled([write(), blob])]).then(([whole, [written]]) => {
    if (whole === undefined) return;
    if (written.status === 'fulfilled' || copyByCommand(whole)) return onCopied?.();
    // Usually the text came too long after the click, and a fresh click will work.
    const action = { label: 'Try again', run: () => copyText(whole, onCopied) };
    notify({ tone: 'error', title: 'The browser did not allow the copy', action });
  }, notifyOfFailure);
}

/** The fallback for a page served over plain HTTP, which has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  let isHanded = false;
  const hand = (event: ClipboardEvent) => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
    isHanded = true;
  };
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  // With no text selected, Safari copies only if the page cancels `beforecopy`.
  document.addEventListener('beforecopy', (event) => event.preventDefault(), options);
  document.addEventListener('copy', hand, options);
  const isAllowed = document.execCommand('copy');
  listening.abort();
  return isAllowed && isHanded;
}
