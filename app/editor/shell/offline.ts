import { registerSW } from 'virtual:pwa-register';
import { notify } from '../model/store.ts';

/** Stores the page's own files in the browser. An open page keeps to its version until the user agrees to the next. */
export function workOffline(): void {
  let hasAgreed = false;
  const offer = (run: () => void) =>
    notify({ tone: 'info', title: 'A new version of gridpick is ready', action: { label: 'Reload', run } });
  const update = registerSW({
    onNeedRefresh: () =>
      offer(() => {
        hasAgreed = true;
        void update();
      }),
    // Fires in every tab once the user has agreed in any one.
    onNeedReload: () => (hasAgreed ? location.reload() : offer(() => location.reload())),
  });
}
