import { notifyOfFailure } from '../actions/ask.ts';
import { notify } from '../model/store.ts';

/**
 * Call it at once on a click or a key, with the text still to come: Safari lets a page copy only then. If the text turns
 * out undefined, the clipboard stays as it is.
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
    // Mostly the text came too long after the click, and a new one will do.
    const action = { label: 'Try again', run: () => copyText(whole, onCopied) };
    notify({ tone: 'error', title: 'The browser did not allow the copy', action });
  }, notifyOfFailure);
}

/** The only way on a page from plain HTTP, which has no `navigator.clipboard`. */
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
  // With no text selected, Safari copies only for a page that answers this.
  document.addEventListener('beforecopy', (event) => event.preventDefault(), options);
  document.addEventListener('copy', hand, options);
  const isAllowed = document.execCommand('copy');
  listening.abort();
  return isAllowed && isHanded;
}
