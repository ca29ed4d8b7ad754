import { useEffect } from 'react';
import { FieldCard } from '../../fields/FieldCard.tsx';
import { rangeOf } from '../../actions/selection.ts';
import { cardOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { CellMenu } from '../menus/CellMenu.tsx';
import { WholeCell } from '../menus/WholeCell.tsx';
import { ROW_HEIGHT } from '../view/geometry.ts';
import { isInSight, type Surface } from '../view/use-viewport.ts';
import { SelectionBar } from './SelectionBar.tsx';

/** Notices stand at the foot of the grid, and move to the top of the page if they could cover the selection there. */
const NOTICE_HEIGHT = 130;
const NOTICES_ON_TOP = 'notices-on-top';

/** What opens beside the selection, in the grid or on a page: its buttons, its menu and the card. */
export function OverSelection({ surface, isDragging }: { surface: Surface; isDragging: boolean }) {
  const selection = useStore((state) => state.selection);
  const card = useStore(cardOf);
  const popup = useStore((state) => state.popup);
  const { boxOf, inside } = surface;
  const box = selection && boxOf(rangeOf(selection));

  const isLow = !!box && isInSight(box) && box.bottom > inside.height - NOTICE_HEIGHT;
  useEffect(() => {
    if (!isLow) return;
    document.documentElement.classList.add(NOTICES_ON_TOP);
    return () => document.documentElement.classList.remove(NOTICES_ON_TOP);
  }, [isLow]);

  function measureForCard() {
    const { clientX: x, clientY: y } = surface.corner();
    const all = (side: 'left' | 'right' | 'top' | 'bottom') => card!.selected.ranges.map((one) => boxOf(one)[side]);
    // The card's room includes the fields pane but not the preview, which shows the card's result.
    return {
      selection: {
        left: Math.min(...all('left')) + x,
        right: Math.max(...all('right')) + x,
        top: Math.min(...all('top')) + y,
        bottom: Math.max(...all('bottom')) + y,
      },
      room: { left: 0, right: x + inside.width, top: y - ROW_HEIGHT, bottom: y + inside.height },
    };
  }

  return (
    <>
      {box && isInSight(box) && !isDragging && !card && <SelectionBar viewport={surface} box={box} />}
      {selection && popup?.kind === 'menu' && <CellMenu viewport={surface} selection={selection} />}
      {selection && popup?.kind === 'cell' && <WholeCell viewport={surface} cell={popup.cell ?? selection.anchor} />}
      {card && <FieldCard card={card} measure={measureForCard} />}
    </>
  );
}
