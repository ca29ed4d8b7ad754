import { useShallow } from 'zustand/react/shallow';
import { commands, MODIFIER } from '../commands.ts';
import { takeUp } from '../layouts/library.ts';
import { layoutOf, savedLayouts, titleOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { CommandButton } from '../ui/controls.tsx';
import { hueStyle } from '../ui/field-styles.ts';
import { count } from '../ui/text.ts';
import { EXAMPLES } from './examples.ts';
import { openExample } from './served.ts';

const MAX_RECENT = 4;
const PREVIEW_HUES = [260, 180, 300, 60];

export function Welcome() {
  const layout = useStore(layoutOf);
  const layoutId = useStore((state) => state.layoutId);
  const library = useStore(useShallow(savedLayouts));
  return (
    <main className="welcome">
      <div>
        <h2>Point at one file, and get typed data from all its siblings.</h2>
        <ol className="steps">
          <li>Open a sample</li>
          <li>Select cells and name them</li>
          <li>Export the data and the layout</li>
        </ol>
        <section className="drop-zone" aria-label="Open a sample">
          <strong>
            {layout.fields.length > 0
              ? `Drop files for ${layout.name ? `“${layout.name}”` : 'your layout'} (${count(layout.fields.length, 'field')}) to read`
              : 'Drop a file or a folder here'}
          </strong>
          <div className="actions">
            <CommandButton command={commands.openFiles} className="button primary" />
            <CommandButton command={commands.openFolder} />
            <CommandButton command={commands.openLayout} />
          </div>
          <span>
            Text, a workbook or a PDF. Or paste text with <kbd>{MODIFIER}V</kbd>
          </span>
        </section>
        {library.length > 0 && (
          <>
            <h3>Your saved layouts</h3>
            <ul className="actions recent">
              {library.slice(0, MAX_RECENT).map((entry) => (
                <li key={entry.id}>
                  <button className="button" aria-pressed={entry.id === layoutId} onClick={() => takeUp(entry)}>
                    <span>{titleOf(entry)}</span>
                  </button>
                </li>
              ))}
              <li>
                <button className="button quiet" onClick={commands.library.run}>
                  See all
                </button>
              </li>
            </ul>
          </>
        )}
        <h3>Or start from an example</h3>
        <ul className="examples">
          {EXAMPLES.map((example) => (
            <li key={example.title}>
              <button onClick={() => void openExample(example)}>
                <strong>{example.title}</strong>
                <span>{example.summary}</span>
                <span className="miniature" aria-hidden>
                  {example.preview.split(/[«»]/).map((part, index) =>
                    index % 2 === 0 ? (
                      part
                    ) : (
                      <mark
                        key={index}
                        className="hued"
                        style={hueStyle(PREVIEW_HUES[(index >> 1) % PREVIEW_HUES.length]!)}
                      >
                        {part}
                      </mark>
                    ),
                  )}
                </span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </main>
  );
}
