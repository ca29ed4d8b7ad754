// A workbook says which of its cells are numbers, so their texts need no guessing.
import { storedAt } from '../../read/value/stored.ts';
import { STORED_NUMBER } from '../../split/cells.ts';
import { textOf, type Taken } from '../samples/trial.ts';
import type { TypeGuess } from './guess.ts';

const MAX_CELLS = 2000;

/** `guess` is what the texts suggest. */
export function asStored(taken: Taken[], guess: TypeGuess, hasSteps: boolean): TypeGuess & { isStored?: boolean } {
  const cells = taken
    .slice(0, MAX_CELLS)
    .filter(({ start, end }) => end > start)
    .map((place) => ({ text: textOf(place), stored: storedAt(place) }));
  // A format such as 00000 shows the zeros of a postcode.
  if (
    !hasSteps &&
    cells.some(
      ({ text, stored }) => !!stored && stored.flags & STORED_NUMBER && /^0\d[-\d ]*$/.test(stored.show?.(text) ?? ''),
    )
  )
    return { type: 'text', shown: true };
  if (hasSteps || cells.length === 0 || !cells.every(({ stored }) => !!stored && stored.flags & STORED_NUMBER))
    return guess;
  return { type: guess.type === 'integer' || guess.type === 'date' ? guess.type : 'number', isStored: true };
}
