import { useEffect, useEffectEvent, useState, type PointerEvent } from 'react';
import { IS_APPLE } from '../../commands.ts';

export type Point = { clientX: number; clientY: number };

interface Handlers<Drag> {
  onMove(drag: Drag, point: Point): void;
  /** Called every frame after the first move, to scroll while the pointer rests past an edge. */
  onFrame?(drag: Drag, point: Point): void;
  /** Escape cancels a drag. */
  onEnd?(drag: Drag, isCancelled: boolean): void;
}

/** On a Mac, Ctrl+click is a right click too. */
export const isRightClick = ({ button, ctrlKey }: Pick<MouseEvent, 'button' | 'ctrlKey'>) =>
  button === 2 || (IS_APPLE && ctrlKey);

/** The scroll speed in pixels a frame, for a pointer that is `distance` pixels past the edge. */
export const speed = (distance: number) => Math.sign(distance) * Math.min(120, 2 + Math.abs(distance) / 3);

/** Follows the pointer across the whole page. Returns the current drag, and a function that starts one. */
export function useDrag<Drag extends object>(handlers: Handlers<Drag>) {
  const [drag, setDrag] = useState<Drag>();
  const onMove = useEffectEvent((point: Point) => drag && handlers.onMove(drag, point));
  const onFrame = useEffectEvent((point: Point) => drag && handlers.onFrame?.(drag, point));
  const onEnd = useEffectEvent((isCancelled: boolean) => {
    setDrag(undefined);
    if (drag) handlers.onEnd?.(drag, isCancelled);
  });

  useEffect(() => {
    if (!drag) return;
    let point: Point | undefined;
    let frame = requestAnimationFrame(function step() {
      if (point) onFrame(point);
      frame = requestAnimationFrame(step);
    });
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener('pointermove', (event) => onMove((point = event)), options);
    addEventListener('pointerup', () => onEnd(false), options);
    addEventListener('pointercancel', () => onEnd(true), options);
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      onEnd(true);
    };
    addEventListener('keydown', onKey, options);
    return () => {
      cancelAnimationFrame(frame);
      listening.abort();
    };
  }, [drag]);

  /** Tells whether the press begins a drag. */
  function start(event: PointerEvent, begun: Drag): boolean {
    if (event.button !== 0 || isRightClick(event)) return false;
    setDrag(begun);
    return true;
  }

  return [drag, start] as const;
}
