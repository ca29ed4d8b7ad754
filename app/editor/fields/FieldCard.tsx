import { useEffect, useLayoutEffect, useRef, type KeyboardEvent } from 'react';
import type { ValueType } from '../../engine/layout/schema/layout.ts';
import type { ShapeId } from '../../worker/protocol.ts';
import { acceptCard, cancelCard, choose, typeName } from '../actions/card.ts';
import { focusGrid } from '../commands.ts';
import { cardOf, movingPath, typedName } from '../model/selectors.ts';
import type { Card } from '../model/state.ts';
import { getState, useStore } from '../model/store.ts';
import { CardDoubt } from './CardDoubt.tsx';
import { CardQuestions } from './CardQuestions.tsx';
import { RowsRead } from './RowsRead.tsx';
import { placeBeside, type Box } from './placement.ts';
import { TYPES } from './types.ts';
import './card.css';

const SHAPES: Record<ShapeId, string> = {
  value: 'one value',
  list: 'list',
  matrix: 'matrix',
  table: 'table with header',
  records: 'table, no header',
  series: 'a record a column',
  groups: 'groups like this',
  object: 'one object',
};

async function accept(): Promise<void> {
  await acceptCard();
  if (!cardOf(getState())) focusGrid();
}

function cancel(): void {
  cancelCard();
  focusGrid();
}

function onKeyDown(event: KeyboardEvent): void {
  const isOnButton = event.target instanceof HTMLButtonElement || event.target instanceof HTMLOptionElement;
  // With nothing typed, the name box has nothing to undo, so Ctrl+Z cancels the card.
  const isUndo = (event.ctrlKey || event.metaKey) && event.key === 'z' && typedName(getState()) === undefined;
  if (isUndo || (event.key === 'Escape' && !(event.target instanceof HTMLOptionElement))) cancel();
  else if (event.key === 'Enter' && !isOnButton) void accept();
  else return;
  event.preventDefault();
}

/** `measure` gives the visible part of the selection, and the room that the card may use, on the screen. */
export function FieldCard({ card, measure }: { card: Card; measure: () => { selection: Box; room: Box } }) {
  const { proposal, refusal, choices } = card;
  const typed = useStore(typedName);
  const element = useRef<HTMLDivElement>(null);
  const nameBox = useRef<HTMLInputElement>(null);
  const moved = useStore((state) => movingPath(state)?.at(-1));
  const proposedName = typed === undefined ? proposal?.field.name : undefined;

  useEffect(() => {
    if (proposedName !== undefined && document.activeElement === nameBox.current) nameBox.current?.select();
  }, [proposedName]);

  useEffect(() => {
    if (moved !== undefined) element.current!.focus();
  }, [moved]);

  useLayoutEffect(() => {
    const { selection, room } = measure();
    const { style } = element.current!;
    function heightAt(width: number) {
      Object.assign(style, { width: `${width}px`, maxHeight: '' });
      return element.current!.offsetHeight;
    }
    const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const { left, top, right, bottom } = placeBeside(selection, heightAt, room, screen);
    style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    Object.assign(style, { width: `${right - left}px`, maxHeight: `${bottom - top + 1}px` });
    // It stays put while the grid scrolls, and moves only if its own size may have changed.
    // eslint-disable-next-line react-hooks/exhaustive-deps
  }, [proposal, refusal]);

  const columns = proposal?.field.each || moved === undefined ? proposal?.field.fields : undefined;
  return (
    <div
      ref={element}
      className="card"
      role="dialog"
      tabIndex={-1}
      aria-label={moved === undefined ? 'New field' : `Move ${moved}`}
      aria-busy={proposal === undefined}
      onKeyDown={onKeyDown}
    >
      <div className="card-head">
        {moved === undefined ? (
          <input
            ref={nameBox}
            className="text-box"
            aria-label="Field name"
            placeholder="Name"
            aria-invalid={!!refusal}
            spellCheck={false}
            autoComplete="off"
            autoFocus
            onFocus={({ currentTarget }) => currentTarget.select()}
            value={typed ?? proposedName ?? ''}
            onChange={(event) => typeName(event.target.value)}
          />
        ) : (
          <h2>Move “{moved}” here</h2>
        )}
        {!!proposal?.shapes.length && (
          <select
            aria-label="Shape"
            value={proposal.shapes.find((shape) => shape === choices.shape) ?? proposal.shape}
            onChange={(event) => choose({ shape: event.target.value as ShapeId })}
          >
            {proposal.shapes.map((shape) => (
              <option key={shape} value={shape}>
                {SHAPES[shape]}
              </option>
            ))}
          </select>
        )}
        {proposal?.type && (
          <select
            aria-label="Type"
            value={choices.type ?? proposal.type}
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
      {!proposal && !refusal && (
        <p className="card-note">
          {proposal === null
            ? 'There is nothing to read here. Select cells with text in them.'
            : 'Looking at the selection…'}
        </p>
      )}
      {proposal?.doubt && <CardDoubt doubt={proposal.doubt} choices={choices} />}
      {proposal && <CardQuestions proposal={proposal} choices={choices} />}
      {proposal && columns && (
        <div className="card-columns">
          <h3>{proposal.shape === 'groups' || columns.length === 0 ? 'Fields of each' : 'Columns'}</h3>
          {columns.length === 0 && (
            <p className="card-note">
              None yet. Add it, then point inside a record. Characters are marked in the text view.
            </p>
          )}
          <ul>
            {columns.slice(0, 8).map(({ name, fields, type = fields ? 'records' : 'text' }) => (
              <li key={name}>
                {name} <span>{type}</span>
              </li>
            ))}
            {columns.length > 8 && <li className="more">and {columns.length - 8} more</li>}
          </ul>
        </div>
      )}
      {proposal?.isFromSample && <p className="card-note">Judged on a sample of this large file.</p>}
      <div className="card-foot">
        {proposal && <RowsRead proposal={proposal} />}
        <span>
          <kbd>Enter</kbd> {moved === undefined ? 'adds' : 'moves'} · <kbd>Esc</kbd> cancels
        </span>
        <button className="button" onClick={cancel}>
          Cancel
        </button>
        <button className="button primary" disabled={proposal === null} onClick={() => void accept()}>
          {moved === undefined ? 'Add field' : 'Move field'}
        </button>
      </div>
    </div>
  );
}
