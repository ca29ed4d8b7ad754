import { Check, ChevronRight, Minus, X } from 'lucide-react';
import { useCallback } from 'react';
import { worker } from '../../worker/client.ts';
import { editAsIs } from '../actions/edits.ts';
import { visit } from '../files/visit.ts';
import { keptExamples, openFileOf } from '../model/examples.ts';
import type { Target } from '../model/history.ts';
import { versionOf } from '../model/selectors.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { placeOf } from '../problems/wording.ts';
import { IconButton } from '../ui/controls.tsx';
import { useAnswer } from '../ui/use-answer.ts';

const TITLE = 'Examples';

/** What the user has pointed at for a field. Every later correction holds them all. */
export function Examples({ layoutId, fieldId }: Target) {
  const version = useStore(versionOf);
  const files = useStore((state) => state.files);
  const isOpen = useStore(({ openSections }) => openSections[TITLE]) ?? true;
  const { path, examples } = version.fields.find(({ id }) => id === fieldId) ?? {};
  const answer = useAnswer(
    useCallback(async () => {
      if (!path || !examples || files.length === 0) return undefined;
      const placed = examples.map((one) => ({ ...one, file: openFileOf(getState(), one)?.id ?? -1 }));
      return { examples, held: await worker.examplesHeld(version.layout, path, placed) };
    }, [version, path, examples, files]),
  );
  if (!examples?.length) return null;

  function remove(index: number) {
    const before = version.fields.slice(
      0,
      version.fields.findIndex(({ id }) => id === fieldId),
    );
    const kept = keptExamples(version).toSpliced(keptExamples({ ...version, fields: before }).length + index, 1);
    editAsIs({ layoutId, fieldId }, (layout) => layout, kept);
  }

  return (
    <details open={isOpen}>
      <summary
        onClick={(event) => {
          event.preventDefault();
          dispatch({ type: 'fold-section', title: TITLE, isOpen: !isOpen });
        }}
      >
        <ChevronRight />
        {TITLE}
        {!isOpen && <span className="set">{examples.length}</span>}
      </summary>
      <p className="hint kept-examples-hint">What you have pointed at. A correction keeps them all true.</p>
      <ul className="kept-examples" aria-label={TITLE}>
        {examples.map((example, index) => {
          const { text, line, fileName, isRefused } = example;
          const file = openFileOf(getState(), example);
          const place = `${placeOf(example)} of ${fileName}`;
          return (
            <li key={`${example.digest} ${line} ${index}`}>
              {isRefused ? <Minus aria-hidden /> : <Check aria-hidden />}
              <div>
                <p title={text}>
                  {isRefused ? 'Leaves out' : 'Takes'} <code>{text}</code>
                </p>
                {file ? (
                  <button
                    className="link"
                    onClick={() =>
                      void visit(file.id, { line, column: example.place ? 1 : (example.span?.start ?? 0) + 1 })
                    }
                  >
                    {place}
                  </button>
                ) : (
                  <span className="hint">{place}, which is not open</span>
                )}
                {answer?.examples === examples && answer.held[index] === false && (
                  <p className="reason">The field’s settings go against this now.</p>
                )}
              </div>
              <IconButton label={`Remove the example at ${place}`} onPress={() => remove(index)}>
                <X />
              </IconButton>
            </li>
          );
        })}
      </ul>
    </details>
  );
}
