import type { MouseEvent } from 'react';
import type { Choices, Doubt } from '../../worker/protocol.ts';
import { choose } from '../actions/card.ts';
import { useStore } from '../model/store.ts';
import { placeOf } from '../problems/wording.ts';

/** Two rules fit about equally well. The card shows a row on which they differ, and the answer is kept as an example. */
export function CardDoubt({ doubt: { text, example, isTaken }, choices }: { doubt: Doubt; choices: Choices }) {
  const fileName = useStore(({ files, activeId }) =>
    example.file === activeId ? undefined : files.find(({ id }) => id === example.file)?.name,
  );
  const characters = [...text];
  const { start = 0, end = 0 } = example.span ?? {};
  const answer = (isRefused: boolean) => (event: MouseEvent<HTMLElement>) => {
    // The question goes with its answer, and must not take the focus with it.
    event.currentTarget.closest('.card')!.querySelector('input')?.focus();
    choose({ examples: [...(choices.examples ?? []), { ...example, isRefused }] });
  };

  return (
    <fieldset className="card-doubt">
      <legend>
        Does {example.span ? 'the marked value in' : 'this row, at'} {placeOf(example)}
        {fileName && ` of ${fileName}`}
        {example.span ? '' : ','} belong to it?
      </legend>
      <pre>
        {characters.slice(0, start)}
        {example.span && <mark>{characters.slice(start, end)}</mark>}
        {characters.slice(end)}
      </pre>
      <div>
        <button className="button small" onClick={answer(false)}>
          Yes, take it
        </button>
        <button className="button small" onClick={answer(true)}>
          No, leave it out
        </button>
        <span className="card-note">For now it is {isTaken ? 'taken' : 'left out'}.</span>
      </div>
    </fieldset>
  );
}
