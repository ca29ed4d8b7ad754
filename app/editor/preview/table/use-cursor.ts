import { useId, useState, type KeyboardEvent } from 'react';
import { clamp } from '../../ui/clamp.ts';

interface Cell {
  row: number;
  column: number;
}

export type Cursor = ReturnType<typeof useCursor>;

/** The keyboard's place in a table. The focus stays on the scrolling element, since rows come and go beneath it. */
export function useCursor(
  size: { rows: number; columns: number },
  inView: { first: number; end: number },
  reveal: (row: number) => void,
) {
  const id = useId();
  const [wanted, moveTo] = useState<Cell>({ row: 0, column: 0 });
  const within = (value: number, least: number, end: number) => clamp(value, least, end - 1);
  // The cursor is clamped to the rows in view, so that a key never jumps back to where the user scrolled from.
  const row = within(wanted.row, inView.first, Math.min(size.rows, Math.ceil(inView.end)));
  const column = within(wanted.column, 0, size.columns);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || event.altKey) return;
    const page = Math.max(1, Math.floor(inView.end - inView.first) - 2);
    const isFar = event.ctrlKey || event.metaKey;
    const steps: Record<string, Partial<Cell>> = {
      ArrowDown: { row: isFar ? Infinity : row + 1 },
      ArrowUp: { row: isFar ? 0 : row - 1 },
      ArrowRight: { column: isFar ? Infinity : column + 1 },
      ArrowLeft: { column: isFar ? 0 : column - 1 },
      PageDown: { row: row + page },
      PageUp: { row: row - page },
      Home: { row: 0 },
      End: { row: Infinity },
    };
    const step = steps[event.key];
    if (step) {
      const next = {
        row: within(step.row ?? row, 0, size.rows),
        column: within(step.column ?? column, 0, size.columns),
      };
      moveTo(next);
      reveal(next.row);
    } else if (event.key === 'Enter' || event.key === ' ') document.getElementById(id)?.click();
    else return;
    event.preventDefault();
  };
  return { id, row, column, moveTo, onKeyDown };
}
