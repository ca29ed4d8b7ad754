import { CircleCheck, TriangleAlert } from 'lucide-react';
import { useCallback, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { FieldPath } from '../../engine/layout/tree.ts';
import type { KeyMatch } from '../../worker/protocol.ts';
import { commands } from '../commands.ts';
import { pathOf } from '../model/fields.ts';
import { shownPath, versionOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { closeDialog, Dialog } from '../ui/Dialog.tsx';
import { Select, type Choice } from '../ui/Select.tsx';
import { count, number } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { candidateFiles, lookUp, matchingOf, type Matching } from './matching.ts';
import '../inspector/inspector.css';
import './look-up.css';

const MAX_LISTED = 200;

export default function LookUpDialog() {
  const key = useStore((state) => pathOf(versionOf(state), state.keyField));
  const files = useStore(useShallow(candidateFiles));
  const [chosenId, setChosenId] = useState<number>();
  const fileId = (files.find(({ id }) => id === chosenId) ?? files[0])?.id;
  const answer = useAnswer(
    useCallback(() => (key && fileId !== undefined ? matchingOf(key, fileId) : undefined), [key, fileId]),
  );
  const matching = answer?.fileId === fileId ? answer : undefined;
  return (
    <Dialog
      title="Look up in another file"
      note="Each record gets the values from the other file’s row with the same key."
      width={600}
    >
      <div className="look-up inspector" aria-busy={fileId !== undefined && !matching}>
        {fileId === undefined ? (
          <NoOtherFile />
        ) : (
          <>
            <Select
              label="Second file"
              value={String(fileId)}
              choices={files.slice(0, MAX_LISTED).map((file): Choice => [file.id, shownPath(file)])}
              onChange={(id) => setChosenId(Number(id))}
            />
            {!matching ? (
              <p className="hint">Reading it…</p>
            ) : matching.columns.length > 1 ? (
              <Choices key={fileId} matching={matching} />
            ) : (
              <p className="outcome warning" role="alert">
                <TriangleAlert /> No table with two columns was found in this file. Show the file and name its table
                first.
              </p>
            )}
          </>
        )}
      </div>
    </Dialog>
  );
}

function NoOtherFile() {
  return (
    <>
      <p>Open the other file first. Then come back to this one, and choose Look up in… again.</p>
      <div className="dialog-foot">
        <button className="button primary" onClick={() => (closeDialog(), commands.openFiles.run())}>
          {commands.openFiles.label}
        </button>
      </div>
    </>
  );
}

const choicesOf = (keys: Matching['ownKeys']) =>
  keys.map(({ key, examples }, index): Choice => [
    index,
    `${key.map((path) => path.at(-1)).join(' + ')}: ${examples.join(', ')}`,
  ]);

function Choices({ matching }: { matching: Matching }) {
  const { ownKeys, secondKeys, matches, columns } = matching;
  const [match, setMatch] = useState(matches[0]!);
  const [unticked, setUnticked] = useState<FieldPath[]>([]);
  const [wantsAll, setWantsAll] = useState<boolean>();
  const { key, list } = secondKeys[match.second]!;
  // A key that is in two parts here, as a well is in a row and a column, is worth bringing whole.
  const known = ownKeys[match.own]!.key.length > key.length ? [] : key;
  const others = columns.filter(
    (one) => one.list === list && !known.some((path) => path.join('.') === one.path.join('.')),
  );
  const brought = others.filter(({ path }) => !unticked.includes(path));
  const isRequired = wantsAll ?? (match.missing === 0 && !brought.some(({ hasGaps }) => hasGaps));
  const add = () =>
    lookUp(
      matching,
      match,
      brought.map(({ path }) => path),
      isRequired,
    ) && closeDialog();
  return (
    <>
      <Select
        label="Key here"
        value={String(match.own)}
        choices={choicesOf(ownKeys)}
        onChange={(index) => setMatch(matches.find(({ own }) => own === Number(index))!)}
      />
      <Select
        label="Key there"
        value={String(match.second)}
        choices={choicesOf(secondKeys)}
        onChange={(index) =>
          setMatch(matches.find(({ own, second }) => own === match.own && second === Number(index))!)
        }
      />
      <Outcome files={matching.files} {...match} />
      <fieldset>
        <legend className="label">Columns to bring</legend>
        {others.map(({ path, examples }) => (
          <label key={path.join('.')} className="flag">
            <input
              type="checkbox"
              aria-label={path.at(-1)}
              checked={!unticked.includes(path)}
              onChange={({ target }) =>
                setUnticked(target.checked ? unticked.filter((one) => one !== path) : [...unticked, path])
              }
            />
            <b>{path.at(-1)}</b> <span>{examples.join(', ')}</span>
          </label>
        ))}
      </fieldset>
      <label className="flag">
        <input type="checkbox" checked={isRequired} onChange={({ target }) => setWantsAll(target.checked)} />
        Report a problem when a record gets no value
      </label>
      <div className="dialog-foot">
        <button className="button" onClick={closeDialog}>
          Cancel
        </button>
        <button className="button primary" disabled={brought.length === 0} onClick={add}>
          Add {count(brought.length, 'column')}
        </button>
      </div>
    </>
  );
}

function Outcome({ files, keys, missing, examples, repeated, isLoose }: KeyMatch & { files: number }) {
  const isClean = keys > 0 && missing + repeated === 0;
  const sentences = [
    keys === 0
      ? 'No keys were counted, as the files are empty or very large.'
      : missing === 0
        ? `All ${count(keys, 'key')} of ${count(files, 'file')} are found.`
        : `${number(missing)} of ${count(keys, 'key')} found nothing: ${examples.join(', ')}${missing > examples.length ? '…' : '.'}`,
    repeated > 0 && `The second file repeats a key ${count(repeated, 'time')}. The first row with a key is used.`,
    isLoose && missing < keys && 'Capitals and leading zeros are ignored, so a01 finds A1.',
  ];
  return (
    <p className={`outcome ${isClean ? 'ok' : 'warning'}`} aria-live="polite">
      {isClean ? <CircleCheck /> : <TriangleAlert />}
      {sentences.filter(Boolean).join(' ')}
    </p>
  );
}
