// Showing and closing the open files.
import { noticeChange } from '../actions/ask.ts';
import { activeFile, shownName } from '../model/selectors.ts';
import type { Notice, OpenedFile } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { count } from '../ui/text.ts';

/** With more files than this, only those that the user has viewed have a tab. */
export const MAX_TABS = 6;

export const showAllFiles = () => void dispatch({ type: 'show-all' });

/** Shows a file under the layout that is for it. */
export const showFile = (fileId: number) => void dispatch({ type: 'show-file', fileId });

/** Closes files, with a button to bring them back, since pasted text and stored copies exist nowhere else. */
export function closeWithNotice(closed: OpenedFile[]): Notice {
  function reopen() {
    dispatch({ type: 'open-files', opened: closed });
    dispatch({ type: 'show-file', fileId: closed[0]!.id, keepsList: true });
  }
  dispatch({ type: 'close-files', ids: closed.map(({ id }) => id) });
  const notice: Notice = {
    tone: 'info',
    title: `Closed ${closed.length === 1 ? shownName(closed[0]!) : count(closed.length, 'file')}`,
    action: { label: 'Bring back', run: reopen },
  };
  notify(notice);
  return notice;
}

/** Checks the file on screen when the window regains the focus, since another program may have changed it. */
export function watchForChanges(): void {
  addEventListener('focus', () => void noticeChange(activeFile(getState())));
}
