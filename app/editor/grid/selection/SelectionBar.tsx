import { ChevronDown, Crosshair, Tag } from 'lucide-react';
import { openCard } from '../../actions/card.ts';
import type { Box } from '../../fields/placement.ts';
import { isMoving } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { openPopup } from '../menus/popups.ts';
import { ROW_HEIGHT } from '../view/geometry.ts';
import type { Surface } from '../view/use-viewport.ts';

const SIZE = { width: 228, moving: 148, height: 34 };

/** The buttons beside the selection. Keys do the same jobs, so the buttons are left out of the tab order. */
export function SelectionBar({ viewport: { gutter, inside }, box }: { viewport: Surface; box: Box }) {
  const isMove = useStore(isMoving);

  const isWaiting = useStore(({ mode }) => mode?.kind === 'offer' || mode?.kind === 'formula');
  // A selection that has just been named needs no bar, which would lie in the way of the next.
  const isNamed = useStore((state) => !!state.added && state.added.selection === state.selection) && !isMove;
  if (isNamed || isWaiting) return null;
  const width = isMove ? SIZE.moving : SIZE.width;
  const isAbove = box.bottom + 4 > inside.height - SIZE.height && box.top > inside.height - 2 * SIZE.height;
  const style = {
    left: gutter + clamp(box.right + 6, 0, inside.width - width),
    top: ROW_HEIGHT + (isAbove ? box.top - SIZE.height : clamp(box.bottom + 4, 0, inside.height - SIZE.height)),
  };
  return (
    <div className="selection-bar" style={style}>
      <button className="name-button" tabIndex={-1} onClick={openCard}>
        {isMove ? <Crosshair /> : <Tag />} {isMove ? 'Move here' : 'Name it'} <kbd>Enter</kbd>
      </button>
      {!isMove && (
        <button
          className="button small"
          tabIndex={-1}
          aria-haspopup="menu"
          onClick={({ currentTarget }) => {
            const { left, bottom } = currentTarget.getBoundingClientRect();
            openPopup('menu', { clientX: left, clientY: bottom });
          }}
        >
          More <ChevronDown className="chevron" />
        </button>
      )}
    </div>
  );
}
