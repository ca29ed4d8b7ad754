import { TriangleAlert } from 'lucide-react';
import { useRef, type KeyboardEvent, type MouseEvent } from 'react';
import {
  addCut,
  cutsOf,
  cutsUpTo,
  moveCut,
  removeCut,
  roomOf,
  type FixedSplit,
} from '../../../engine/layout/edit/cuts.ts';
import type { FlaggedCut, Range } from '../../../worker/protocol.ts';
import { select } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import { dispatch, getState, useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { classes } from '../../ui/text.ts';
import { useDrag, type Point } from '../selection/use-drag.ts';
import { span } from '../view/geometry.ts';
import type { Viewport } from '../view/use-viewport.ts';
import { showFlagged, UNITS } from './CutsBar.tsx';
import { editCuts, fixedSplitOf } from './cutting.ts';

/** A cut that is dragged this many pixels above or below the ruler is removed. */
const OFF_DISTANCE = 48;

interface Props {
  viewport: Viewport;
  selected: Range[];
  flags: FlaggedCut[];
}

/** Counts the characters from 1, with a number at every tenth. */
export function Ruler({ viewport, selected, flags }: Props) {
  const { columns, inView } = viewport;
  const split = useStore(fixedSplitOf);
  const across = (left: number, right: number) => ({
    left: columns.left(left),
    width: columns.left(right) - columns.left(left),
  });
  return (
    <div role="columnheader" aria-label="Characters">
      {span(Math.floor(inView.left / 10), Math.ceil(inView.right / 10)).map((ten) => (
        <div key={ten} className="ruler" style={across(10 * ten, 10 * ten + 10)} aria-hidden>
          {10 * ten + 10}
        </div>
      ))}
      {selected.map(({ left, right }, index) => (
        <div key={index} className="ruler-selection" style={across(left, right)} />
      ))}
      {split && <Cuts viewport={viewport} split={split} flags={flags} />}
    </div>
  );
}

function Cuts({ viewport, split, flags }: Omit<Props, 'selected'> & { split: FixedSplit }) {
  const { columns, inView, pitch, corner, scrollLeft, scrollTo, view, inside } = viewport;
  const cuts = cutsOf(split);
  const unit = UNITS[split.unit ?? 'char'];
  /** How many units of the split one ASCII character takes. */
  const scale = split.unit === 'byte' && view.grid.encoding.startsWith('utf-16') ? 2 : 1;
  const leftOf = (at: number) => columns.left(at / scale);
  const placeAt = ({ clientX }: Point) =>
    scale * Math.round((clientX - corner().clientX + scrollLeft - columns.left(0)) / pitch);
  const room = (index: number) => roomOf(cuts, index, scale * (columns.count - 1));
  const move = (index: number, to: number) =>
    to !== cuts[index] && editCuts((layout, now) => moveCut(layout, now, index, to));
  const remove = (index: number) => editCuts((layout, now) => removeCut(layout, now, index)) && focusGrid();

  const held = useStore(({ mode }) => (mode?.kind === 'ruler' ? mode : undefined));
  const [, startDrag] = useDrag<{ index: number; fromY: number }>({
    onMove: ({ index, fromY }, point) =>
      index < cuts.length &&
      dispatch({
        type: 'enter-mode',
        mode: {
          kind: 'ruler',
          index,
          at: clamp(placeAt(point), ...room(index)),
          isOff: Math.abs(point.clientY - fromY) > OFF_DISTANCE,
        },
      }),
    onEnd({ index }, isCancelled) {
      dispatch({ type: 'leave-mode', kind: 'ruler' });
      if (isCancelled || !held) return;
      if (held.isOff) remove(index);
      else move(index, held.at);
    },
  });

  /** Set when a click has just added a cut, so that the second half of a double click does not remove it. */
  const isFresh = useRef(false);
  function onRulerClick(event: MouseEvent): void {
    const { anchor, focus } = getState().selection ?? {};
    // A drag along the ruler selects characters.
    if (anchor?.col !== focus?.col) return;
    isFresh.current = true;
    select(undefined);
    editCuts((layout, now) => addCut(layout, now, Math.max(0, placeAt(event))));
  }

  function onKey(event: KeyboardEvent, index: number, flag: FlaggedCut | undefined): void {
    const [least, most] = room(index);
    const at = cuts[index]!;
    const moveTo = (place: number) => () => {
      move(index, clamp(place, least, most));
      scrollTo({ col: Math.floor(clamp(place, least, most) / scale) });
    };
    const action = {
      ArrowLeft: moveTo(at - scale),
      ArrowDown: moveTo(at - scale),
      ArrowRight: moveTo(at + scale),
      ArrowUp: moveTo(at + scale),
      Home: moveTo(least),
      End: moveTo(most),
      Delete: () => remove(index),
      Backspace: () => remove(index),
      Enter: () => flag && showFlagged(flag),
      Escape: focusGrid,
    }[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  const echoes = cutsUpTo(split, scale * inView.right)
    .slice(cuts.length)
    .filter((at) => at >= scale * inView.left);
  return (
    <>
      <div className="ruler-face" style={{ left: scrollLeft, width: inside.width }} onClick={onRulerClick} />
      {echoes.map((at) => (
        <div key={at} className="cut echo" style={{ left: leftOf(at) }} />
      ))}
      {cuts.map((cut, index) => {
        const own = held?.index === index ? held : undefined;
        const at = own?.at ?? cut;
        const flag = flags.find((one) => one.at === cut);
        const [least, most] = room(index);
        const words = `after ${unit} ${at}${flag ? ', through a word' : ''}`;
        return (
          <div
            key={index}
            className={classes('cut grip', flag && 'flagged', own && 'held', own?.isOff && 'off')}
            style={{ left: leftOf(at) }}
            role="slider"
            tabIndex={0}
            aria-label={`Cut ${index + 1}`}
            aria-valuenow={at}
            aria-valuemin={least}
            aria-valuemax={most}
            aria-valuetext={words}
            title={`Cut ${words}. Drag to move it, or double-click to remove it.`}
            onPointerDown={(event) => startDrag(event, { index, fromY: event.clientY })}
            onClick={({ detail }) => {
              if (detail === 1) isFresh.current = false;
              if (detail === 1 && flag) showFlagged(flag);
            }}
            onDoubleClick={() => !isFresh.current && remove(index)}
            onFocus={() => scrollTo({ col: Math.floor(at / scale) })}
            onKeyDown={(event) => onKey(event, index, flag)}
          >
            {flag && <TriangleAlert />}
            {own && <span className="drag-note">{own.isOff ? 'Let go to remove it' : at}</span>}
          </div>
        );
      })}
    </>
  );
}
