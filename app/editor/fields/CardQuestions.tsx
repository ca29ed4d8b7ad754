import type { Choices, Option, Proposal, Question } from '../../worker/protocol.ts';
import { choose } from '../actions/card.ts';
import { useStore } from '../model/store.ts';
import { Words } from '../ui/controls.tsx';
import { classes } from '../ui/text.ts';

const TITLES: Record<Question['key'], string> = {
  owner: 'Belongs to',
  start: 'Starts',
  reach: 'Takes',
  part: 'Keeps',
  spelling: 'This file does not tell, so choose',
};

export function CardQuestions({ proposal, choices }: { proposal: Proposal; choices: Choices }) {
  const { questions, files, nullMarks, comment } = proposal;
  const { nulls = [], keepsComments } = choices;
  return (
    <>
      {questions.map(({ key, options, chosen }) => {
        // A choice shows at once, though its proposal is still on the way.
        const shown = options.some(({ id }) => id === choices[key]) ? choices[key] : chosen;
        return (
          <fieldset key={key}>
            <legend>{TITLES[key]}</legend>
            {options.map((option) => (
              <label key={option.id}>
                <input
                  type="radio"
                  name={key}
                  checked={option.id === shown}
                  onChange={() => choose({ [key]: option.id })}
                />
                <OptionText option={option} files={files} />
              </label>
            ))}
          </fieldset>
        );
      })}
      {(nullMarks.length > 0 || comment) && (
        <fieldset>
          <legend>Also</legend>
          {nullMarks.map((mark) => (
            <label key={mark}>
              <input
                type="checkbox"
                checked={nulls.includes(mark)}
                onChange={({ target }) =>
                  choose({ nulls: target.checked ? [...nulls, mark] : nulls.filter((one) => one !== mark) })
                }
              />
              treat “{mark}” as empty
            </label>
          ))}
          {comment && (
            <label>
              <input
                type="checkbox"
                checked={!keepsComments}
                onChange={({ target }) => choose({ keepsComments: !target.checked })}
              />
              ignore lines that start with “{comment}”
            </label>
          )}
        </fieldset>
      )}
    </>
  );
}

function OptionText({ option: { words, size, difference, fits }, files }: { option: Option; files: number }) {
  const isSample = useStore((state) => state.files.length > files);
  return (
    <>
      <span className="words">
        <Words phrase={words} />
        {(size || difference) && <span className="size">{[size, difference].filter(Boolean).join(', ')}</span>}
      </span>
      {files > 1 && fits !== undefined && (
        <span className={classes('fits', fits === files && 'all')}>
          fits {fits} of {files} {isSample ? 'tried' : 'files'}
        </span>
      )}
    </>
  );
}
