import { useState, type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { clamp } from '../../ui/clamp.ts';

interface Props {
  /** A description of the picture, for screen readers. */
  label: string;
  /** The number of marks (points or cells). `across` is how many marks the up and down keys move by. */
  count: number;
  across: number;
  /** The mark nearest to a place in the picture, in pixels, and the box to draw around a mark. */
  markAt: (left: number, top: number) => number;
  boxOf: (mark: number) => CSSProperties;
  textOf: (mark: number) => string;
  onChoose: (mark: number) => void;
  children: ReactNode;
}

/** A picture whose marks are read and chosen with the pointer or the keyboard. */
export function Figure({ label, count, across, markAt, boxOf, textOf, onChoose, children }: Props) {
  const [wanted, setMark] = useState<number>();
  const mark = wanted !== undefined && wanted < count ? wanted : undefined;
  const under = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return markAt(clientX - left, clientY - top);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: across, ArrowUp: -across, Home: -count, End: count }[
      event.key
    ];
    if (step) setMark(mark === undefined && step < count ? 0 : clamp((mark ?? 0) + step, 0, count - 1));
    else if (event.key === 'Enter' && mark !== undefined) onChoose(mark);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div
        className="figure"
        role="application"
        aria-roledescription="chart"
        aria-label={label}
        aria-description="The arrow keys go from value to value, and Enter shows its cell."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onMouseMove={(event) => setMark(under(event))}
        onMouseLeave={() => setMark(undefined)}
        onClick={(event) => onChoose(under(event))}
      >
        {children}
        {mark !== undefined && <div className="mark" style={boxOf(mark)} />}
      </div>
      <p className="readout" aria-live="polite">
        {mark === undefined ? <span>Point at a value to read it; click for its cell.</span> : textOf(mark)}
      </p>
    </>
  );
}
