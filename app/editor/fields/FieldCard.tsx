import { useEffect, useLayoutEffect, useRef, type KeyboardEvent } from 'react';
import type { ValueType } from '../../engine/layout/schema.ts';
import type { Option, ShapeId } from '../../worker/protocol.ts';
import { focusGrid } from '../commands.ts';
import { acceptCard, choose, closeCard, typeName } from '../store/card.ts';
import { getState, type Card } from '../store/store.ts';
import { Words } from '../ui/controls.tsx';
import { placeBeside, type Box } from './placement.ts';
import { TYPES } from './types.ts';
import './card.css';

const SHAPES: Record<ShapeId, string> = {
  value: 'one value',
  list: 'list',
  matrix: 'matrix',
  table: 'table with header',
  records: 'table, no header',
};

async function accept(): Promise<void> {
  await acceptCard();
  if (!getState().card) focusGrid();
}

function cancel(): void {
  closeCard();
  focusGrid();
}

function onKeyDown(event: KeyboardEvent): void {
  const isOnButton = event.target instanceof HTMLButtonElement || event.target instanceof HTMLOptionElement;
  if (event.key === 'Escape' && !(event.target instanceof HTMLOptionElement)) cancel();
  else if (event.key === 'Enter' && !isOnButton && !event.nativeEvent.isComposing) void accept();
  else return;
  event.preventDefault();
}

/** `measure` gives the visible part of the selection, and the room that the card may use, on the screen. */
export function FieldCard({ card, measure }: { card: Card; measure: () => { selection: Box; room: Box } }) {
  const { proposal, typedName, refusal, choices } = card;
  const element = useRef<HTMLDivElement>(null);
  const nameBox = useRef<HTMLInputElement>(null);
  const proposedName = typedName === undefined ? proposal?.field.name : undefined;

  useEffect(() => {
    if (proposedName !== undefined && document.activeElement === nameBox.current) nameBox.current?.select();
  }, [proposedName]);

  useLayoutEffect(() => {
    const { selection, room } = measure();
    const { left, top } = placeBeside(selection, element.current!.getBoundingClientRect(), room);
    element.current!.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    // It stays put while the grid scrolls, and moves only if its own size may have changed.
    // eslint-disable-next-line react-hooks/exhaustive-deps
  }, [proposal, refusal]);

  // A choice shows at once, though its proposal is still on the way.
  const shown = <Id extends string>(wanted: Id | undefined, chosen: Id | undefined, offered: { id: string }[]) =>
    offered.some(({ id }) => id === wanted) ? wanted : chosen;
  const columns = proposal?.field.fields;
  return (
    <div
      ref={element}
      className="card"
      role="dialog"
      aria-label="New field"
      aria-busy={proposal === undefined}
      onKeyDown={onKeyDown}
    >
      <div className="card-head">
        <input
          ref={nameBox}
          className="text-box"
          aria-label="Field name"
          placeholder="Name"
          aria-invalid={!!refusal}
          spellCheck={false}
          autoComplete="off"
          autoFocus
          value={typedName ?? proposedName ?? ''}
          onChange={(event) => typeName(event.target.value)}
        />
        {proposal && (
          <select
            aria-label="Shape"
            value={choices.shape ?? proposal.chosen.shape}
            onChange={(event) => choose({ shape: event.target.value as ShapeId })}
          >
            {proposal.shapes.map((shape) => (
              <option key={shape} value={shape}>
                {SHAPES[shape]}
              </option>
            ))}
          </select>
        )}
        {proposal?.chosen.type && (
          <select
            aria-label="Type"
            value={choices.type ?? proposal.chosen.type}
            onChange={(event) => choose({ type: event.target.value as ValueType })}
          >
            {TYPES.map(({ id, label }) => (
              <option key={id} value={id}>
                {label}
              </option>
            ))}
          </select>
        )}
      </div>
      {refusal && (
        <p className="card-refusal" role="alert">
          {refusal}
        </p>
      )}
      {!proposal && (
        <p className="card-note">
          {proposal === null
            ? 'There is nothing to read here. Select cells with text in them.'
            : 'Looking at the selection…'}
        </p>
      )}
      {proposal && (
        <Choice
          title="Starts"
          options={proposal.starts}
          chosen={shown(choices.start, proposal.chosen.start, proposal.starts)}
          onChoose={(start) => choose({ start })}
        />
      )}
      {proposal && (
        <Choice
          title="Takes"
          options={proposal.reaches}
          chosen={shown(choices.reach, proposal.chosen.reach, proposal.reaches)}
          onChoose={(reach) => choose({ reach })}
        />
      )}
      {columns && (
        <div className="card-columns">
          <h3>Columns</h3>
          <ul>
            {columns.slice(0, 8).map(({ name, type = 'text' }) => (
              <li key={name}>
                {name} <span>{type}</span>
              </li>
            ))}
            {columns.length > 8 && <li className="more">and {columns.length - 8} more</li>}
          </ul>
        </div>
      )}
      <div className="card-foot">
        <span>
          <kbd>Enter</kbd> adds · <kbd>Esc</kbd> cancels
        </span>
        <button className="button" onClick={cancel}>
          Cancel
        </button>
        <button className="button primary" disabled={proposal === null} onClick={() => void accept()}>
          Add field
        </button>
      </div>
    </div>
  );
}

function Choice({
  title,
  options,
  chosen,
  onChoose,
}: {
  title: string;
  options: Option[];
  chosen: string | undefined;
  onChoose: (id: string) => void;
}) {
  if (options.length === 0) return null;
  return (
    <fieldset>
      <legend>{title}</legend>
      {options.map(({ id, words, size }) => (
        <label key={id}>
          <input type="radio" name={title} checked={id === chosen} onChange={() => onChoose(id)} />
          <span className="words">
            <Words phrase={words} />
          </span>
          {size && <span className="size">{size}</span>}
        </label>
      ))}
    </fieldset>
  );
}
