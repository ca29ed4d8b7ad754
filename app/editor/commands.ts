// What can be done from anywhere on the page. A command is one object, so its button and its shortcut cannot differ.
import { layoutsToCombine } from './combine/members.ts';
import { stepThroughHistory } from './actions/edits.ts';
import { suggestFields } from './actions/suggestions.ts';
import { openFiles, openPasted } from './files/opening.ts';
import { showAllFiles } from './files/showing.ts';
import { startLayout } from './layouts/library.ts';
import { awaitsAnswer } from './model/modes.ts';
import { entryOf, isBlank, layoutOf } from './model/selectors.ts';
import type { State } from './model/state.ts';
import { dispatch, getState } from './model/store.ts';
import { showNextProblem } from './problems/stepping.ts';

export interface Command {
  label: string;
  /** Pressed with Ctrl, or with Cmd on a Mac. */
  keys?: string[];
  /** Pressed without either. */
  plainKeys?: string[];
  isEnabled(state: State): boolean;
  run(): void;
}

/** The ids of the DOM elements that commands click or focus. */
export const IDS = {
  files: 'open-files',
  folder: 'open-folder',
  layout: 'open-layout',
  address: 'address',
  grid: 'sample-grid',
};

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
export const MODIFIER = IS_APPLE ? '⌘' : 'Ctrl+';

export const shortcutOf = ({ keys, plainKeys }: Command) => (keys ? MODIFIER + keys[0] : plainKeys?.[0]);

export const showDialog = (dialog: State['dialog']) => void dispatch({ type: 'show-dialog', dialog });

export const focusGrid = () => document.getElementById(IDS.grid)?.focus({ preventScroll: true });

/** Goes to the main control of the next pane, or else to its first. */
function focusPane(step: number): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')];
  const now = panes.findIndex((pane) => pane.contains(document.activeElement));
  const pane = panes.at((Math.max(now, step > 0 ? -1 : 0) + step) % panes.length);
  const find = (selector: string) => pane?.querySelector<HTMLElement>(selector);
  (
    find('[role$=grid][tabindex="0"], [role=row][tabindex="0"]') ??
    find('button:enabled, [tabindex="0"]') ??
    pane
  )?.focus();
}

export const commands = {
  undo: {
    label: 'Undo',
    keys: ['Z'],
    isEnabled: (state) => entryOf(state).past.length > 0 || awaitsAnswer(state.mode),
    run: () => stepThroughHistory('undo'),
  },
  redo: {
    label: 'Redo',
    keys: ['Shift+Z', 'Y'],
    isEnabled: (state) => entryOf(state).future.length > 0,
    run: () => stepThroughHistory('redo'),
  },
  openFiles: {
    label: 'Open files',
    keys: ['O'],
    isEnabled: () => true,
    run: () => document.getElementById(IDS.files)?.click(),
  },
  openFolder: { label: 'Open folder', isEnabled: () => true, run: () => document.getElementById(IDS.folder)?.click() },
  openLayout: { label: 'Open layout', isEnabled: () => true, run: () => document.getElementById(IDS.layout)?.click() },
  newLayout: { label: 'New layout', isEnabled: (state) => !isBlank(layoutOf(state)), run: startLayout },
  combine: {
    label: 'Combine layouts…',
    isEnabled: (state) => state.files.length > 1 && layoutsToCombine(state).length > 0,
    run: () => showDialog('combine'),
  },
  library: { label: 'Saved layouts…', isEnabled: () => true, run: () => showDialog('library') },
  shortcuts: {
    label: 'Keyboard shortcuts',
    plainKeys: ['?', 'Shift+?'],
    isEnabled: () => true,
    run: () => showDialog('shortcuts'),
  },
  allFiles: { label: 'All files', keys: ['Shift+L'], isEnabled: ({ files }) => files.length > 0, run: showAllFiles },
  nextProblem: {
    label: 'Next problem',
    plainKeys: ['F8'],
    isEnabled: ({ view }) => !!view,
    run: () => showNextProblem(1),
  },
  previousProblem: {
    label: 'Previous problem',
    plainKeys: ['Shift+F8'],
    isEnabled: ({ view }) => !!view,
    run: () => showNextProblem(-1),
  },
  nextPane: { label: 'Next pane', plainKeys: ['F6'], isEnabled: () => true, run: () => focusPane(1) },
  previousPane: { label: 'Previous pane', plainKeys: ['Shift+F6'], isEnabled: () => true, run: () => focusPane(-1) },
  suggest: {
    label: 'Suggest fields',
    isEnabled: ({ view, isSuggesting, isAllShown, wanted }) => !!view && !isSuggesting && !isAllShown && !wanted,
    run: () => void suggestFields(),
  },
  goTo: {
    label: 'Go to',
    keys: ['G'],
    isEnabled: ({ view }) => !!view,
    run: () => document.getElementById(IDS.address)?.focus(),
  },
} satisfies Record<string, Command>;

const isTyping = ({ target }: Event) =>
  target instanceof HTMLElement &&
  target.matches('input:read-write, textarea, [contenteditable=true], [contenteditable=true] *');

/** Enter and Escape belong to an input method while it composes. Safari marks its last key only by `keyCode` 229. */
function shieldComposing(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement && (event.isComposing || event.keyCode === 229))
    event.stopImmediatePropagation();
}

export function listenForShortcuts(): void {
  addEventListener('keydown', shieldComposing, true);
  addEventListener('keydown', (event) => {
    if (event.altKey || event.defaultPrevented || getState().dialog) return;
    const pressed = `${event.shiftKey ? 'Shift+' : ''}${event.key?.toUpperCase()}`;
    const kind = event.ctrlKey || event.metaKey ? 'keys' : 'plainKeys';
    const command = (Object.values(commands) as Command[]).find((one) => one[kind]?.includes(pressed));
    // A text box has an undo of its own, and takes a question mark as text.
    if (
      !command ||
      (isTyping(event) && [commands.undo, commands.redo, commands.shortcuts].some((one) => one === command))
    )
      return;
    event.preventDefault();
    if (command.isEnabled(getState())) command.run();
  });
  addEventListener('paste', (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    const text = event.clipboardData.getData('text/plain');
    void (text === '' ? openFiles([...event.clipboardData.files]) : openPasted(text));
  });
}
