import { commands, MODIFIER, shortcutOf, type Command } from '../commands.ts';
import { Dialog } from '../ui/Dialog.tsx';

type Shortcut = [does: string, keys: string];

const ofCommands = (Object.values(commands) as Command[]).flatMap((command): Shortcut[] => {
  const keys = shortcutOf(command);
  return keys ? [[command.label, keys]] : [];
});

const GROUPS: Record<string, Shortcut[]> = {
  Anywhere: [...ofCommands, ['Find', 'Ctrl+F'], ['Open pasted text', 'Ctrl+V']],
  'In the sample': [
    ['Move', 'Arrows'],
    ['Extend the selection', 'Shift+Arrows'],
    ['To the end of a run', 'Ctrl+Arrows'],
    ['Select whole rows', 'Shift+Space'],
    ['Select whole columns', 'Ctrl+Space'],
    ['Name the selection', 'Enter'],
    ['Copy', 'Ctrl+C'],
    ['Corrections and more', 'Shift+F10'],
    ['Show the whole cell', 'Space'],
    ['Next lines that no field reads', 'Alt+↓'],
    ['Column width', 'Alt+Shift+← →'],
    ['To a field’s edge, or a cut', 'Tab'],
    ['Add a cut, in the text view', '|'],
  ],
  'In the fields': [
    ['Inspect', 'Enter'],
    ['Select several', 'Shift+↑ ↓'],
    ['Rename', 'F2'],
    ['Move up or down', 'Alt+↑ ↓'],
    ['Into or out of a group', 'Alt+→ ←'],
    ['Delete', 'Delete'],
  ],
  'In the list of all files': [
    ['Open at the first problem', 'Enter'],
    ['Close the file', 'Delete'],
  ],
};

export default function ShortcutsDialog() {
  return (
    <Dialog title={commands.shortcuts.label} width={940}>
      <div className="shortcuts">
        {Object.entries(GROUPS).map(([title, shortcuts]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {shortcuts.map(([does, keys]) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    <kbd>{keys.replace('Ctrl+', MODIFIER)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
