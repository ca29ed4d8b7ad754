import { useEffect, useEffectEvent, useState, type PointerEvent } from 'react';
import { IS_APPLE } from '../../commands.ts';

export type Point = { clientX: number; clientY: number };

interface Handlers<Drag> {
  onMove(drag: Drag, point: Point): void;
  /** Once the pointer has moved, for scrolling while it rests past an edge. */
  onFrame?(drag: Drag, point: Point): void;
  /** Escape cancels a drag. */
  onEnd?(drag: Drag, isCancelled: boolean): void;
}

/** On a Mac, a click with Ctrl is one too. */
export const isRightClick = ({ button, ctrlKey }: Pick<MouseEvent, 'button' | 'ctrlKey'>) =>
  button === 2 || (IS_APPLE && ctrlKey);

/** Pixels a frame, for a pointer so far past the edge. */
export const speed = (distance: number) => Math.sign(distance) * Math.min(120, 2 + Math.abs(distance) / 3);

/** Follows the pointer all over the page. Gives the drag that is under way, and what starts one. */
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
