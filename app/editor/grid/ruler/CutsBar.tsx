import { Scissors, TriangleAlert } from 'lucide-react';
import { Button } from 'react-aria-components';
import { moveCut, removeCut } from '../../../engine/layout/edit/cuts.ts';
import type { FlaggedCut } from '../../../worker/protocol.ts';
import { select, showAsText } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import { useStore } from '../../model/store.ts';
import { count, number } from '../../ui/text.ts';
import { editCuts, fixedSplitOf, guessCuts } from './cutting.ts';

export const UNITS = { char: 'character', byte: 'byte', display: 'column' };

export function showFlagged({ place }: FlaggedCut): void {
  showAsText(true);
  select({ anchor: { ...place, col: place.col - 1 }, focus: place }, place);
}

/** The bar above the text view's ruler. */
export function CutsBar() {
  const split = useStore(fixedSplitOf);
  const unit = split?.unit && split.unit !== 'char' ? ` They count ${UNITS[split.unit]}s.` : '';
  return (
    <div className="strip">
      <span className="words">{split ? `Click the ruler to add a cut.${unit}` : 'Columns of fixed widths?'}</span>
      <Button className="button small" onPress={() => void guessCuts()}>
        <Scissors /> {split ? 'Guess cuts' : 'Start cutting'}
      </Button>
    </div>
  );
}

/** Warns of a cut through a word. It stands below the sample, so that no cell moves when it appears. */
export function FlagBar({
  flags,
  isText,
  onAccept,
}: {
  flags: FlaggedCut[];
  isText: boolean;
  onAccept: (at: number) => void;
}) {
  const unit = useStore((state) => UNITS[fixedSplitOf(state)?.unit ?? 'char']);
  const place = useStore(({ selection }) => selection?.focus);
  const flag = flags.find((one) => one.place.row === place?.row && one.place.col === place.col) ?? flags[0]!;
  const { index, at, rows, first, clean } = flag;
  const andBack = (action: () => void) => () => {
    action();
    focusGrid();
  };
  return (
    <div className="strip flag" role="group" aria-label="Cut through a word">
      <p>
        <TriangleAlert />
        The cut after {unit} {at} runs through a word in {count(rows, 'row')}.
        {flags.length > 1 && ` ${count(flags.length, 'cut')} do so.`}
      </p>
      <Button className="button small" onPress={andBack(() => showFlagged(flag))}>
        Show line {number(first.line)}
      </Button>
      {isText && clean !== undefined && (
        <Button
          className="button small"
          onPress={andBack(() => editCuts((layout, split) => moveCut(layout, split, index, clean)))}
        >
          Move it to {clean}
        </Button>
      )}
      {isText && (
        <Button
          className="button small"
          onPress={andBack(() => editCuts((layout, split) => removeCut(layout, split, index)))}
        >
          Remove it
        </Button>
      )}
      <Button className="button small quiet" onPress={andBack(() => onAccept(at))}>
        It is right
      </Button>
    </div>
  );
}
