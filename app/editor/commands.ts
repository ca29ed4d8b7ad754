// What can be done from anywhere on the page. A command is one object, so its button and its shortcut cannot differ.
import { emptyLayout } from '../engine/layout/edits.ts';
import { openFiles } from './files/opening.ts';
import { hasUnsavedWork, redo, replaceLayout, undo } from './store/history.ts';
import { getState, notify, type State } from './store/store.ts';
import { suggestFields } from './store/suggestions.ts';

export interface Command {
  label: string;
  /** Pressed with Ctrl, or with Cmd on a Mac. */
  keys?: string[];
  isEnabled(state: State): boolean;
  run(): void;
}

/** The elements that commands reach for. */
export const IDS = { files: 'open-files', layout: 'open-layout', address: 'address', grid: 'sample-grid' };

export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

export const focusGrid = () => document.getElementById(IDS.grid)?.focus({ preventScroll: true });

export const commands = {
  undo: { label: 'Undo', keys: ['Z'], isEnabled: ({ past }) => past.length > 0, run: undo },
  redo: { label: 'Redo', keys: ['Shift+Z', 'Y'], isEnabled: ({ future }) => future.length > 0, run: redo },
  openFiles: {
    label: 'Open files',
    keys: ['O'],
    isEnabled: () => true,
    run: () => document.getElementById(IDS.files)?.click(),
  },
  openLayout: { label: 'Open layout', isEnabled: () => true, run: () => document.getElementById(IDS.layout)?.click() },
  newLayout: {
    label: 'New layout',
    isEnabled: ({ layout }) => layout.fields.length > 0,
    run() {
      replaceLayout(emptyLayout());
      notify({ tone: 'info', title: 'Started a new layout', lines: ['Undo brings the old one back.'] });
    },
  },
  suggest: {
    label: 'Suggest fields',
    isEnabled: ({ view, isSuggesting }) => !!view && !isSuggesting,
    run: () => void suggestFields(),
  },
  goTo: {
    label: 'Go to',
    keys: ['G'],
    isEnabled: ({ view }) => !!view,
    run: () => document.getElementById(IDS.address)?.focus(),
  },
} satisfies Record<string, Command>;

const isTyping = ({ target }: Event) => target instanceof HTMLInputElement && target.type === 'text';

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const pressed = `${event.shiftKey ? 'Shift+' : ''}${event.key.toUpperCase()}`;
    const command = (Object.values(commands) as Command[]).find(({ keys }) => keys?.includes(pressed));
    // A text box has an undo of its own.
    if (!command || (isTyping(event) && (command === commands.undo || command === commands.redo))) return;
    event.preventDefault();
    if (command.isEnabled(getState())) command.run();
  });
  addEventListener('paste', (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    const text = event.clipboardData.getData('text/plain');
    void openFiles(text === '' ? [...event.clipboardData.files] : [new File([text], 'pasted.txt')]);
  });
  addEventListener('beforeunload', (event) => hasUnsavedWork(getState()) && event.preventDefault());
}
