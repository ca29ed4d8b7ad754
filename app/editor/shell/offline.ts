import { registerSW } from 'virtual:pwa-register';
import { notify } from '../store/store.ts';

/** Stores the page's own files in the browser. An open page keeps to its version until the user agrees to the next. */
export function workOffline(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      notify({
        tone: 'info',
        title: 'A new version of gridpick is ready',
        action: { label: 'Reload', run: () => void update() },
      }),
  });
}
