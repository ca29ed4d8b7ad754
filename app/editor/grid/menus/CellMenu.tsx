import {
  Copy,
  Crosshair,
  EyeOff,
  FileSearch,
  ListMinus,
  ListPlus,
  Maximize2,
  MoveHorizontal,
  Pencil,
  Scissors,
  Search,
  Tag,
} from 'lucide-react';
import { useCallback } from 'react';
import { Menu, MenuSection } from 'react-aria-components';
import { isPointable } from '../../../engine/layout/edit/place.ts';
import { descendants, fieldTree, nodeAt, type FieldPath } from '../../../engine/layout/tree.ts';
import { worker } from '../../../worker/client.ts';
import { namesIn } from '../../../worker/protocol.ts';
import { openCard } from '../../actions/card.ts';
import { correct } from '../../actions/corrections.ts';
import { withShownSplit } from '../../actions/edits.ts';
import { copySelection, rangeOf, rangesOf } from '../../actions/selection.ts';
import { MODIFIER } from '../../commands.ts';
import { canLookUp, inspect, startLookingUp } from '../../fields/actions.ts';
import { startCalculating } from '../../formulas/calculating.ts';
import { isMoving, layoutOf } from '../../model/selectors.ts';
import type { Selection } from '../../model/state.ts';
import { getState, useStore } from '../../model/store.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { openFind } from '../find/find.ts';
import { cutBefore } from '../ruler/cutting.ts';
import { fieldsIn, readingsIn } from '../selection/pointing.ts';
import { span } from '../view/geometry.ts';
import type { Surface } from '../view/use-viewport.ts';
import { ActionItems } from './ActionItems.tsx';
import { GridPopup } from './GridPopup.tsx';
import { ForField, Item } from './MenuItems.tsx';
import { closePopup, openPopup } from './popups.ts';

const MAX_SOUGHT = 200;

/** Delays an action that takes the focus, since the closing menu first gives the focus back to the grid. */
const afterClosing = (action: () => void) => () => void setTimeout(action);

export function CellMenu({ viewport, selection }: { viewport: Surface; selection: Selection }) {
  const { fileId, isText, tile, widths, view, columns } = viewport;
  const anchor = useStore(({ popup }) => popup?.cell) ?? selection.anchor;
  // A right click inside a selection is about the row that was clicked.
  const { left, right } = rangeOf(selection);
  const top = useStore(({ popup }) => popup?.cell?.row) ?? rangeOf(selection).top;
  const row = { top, bottom: top + 1, left, right };
  const layout = useStore(layoutOf);
  const isMove = useStore(isMoving);
  const facts = useAnswer(
    useCallback(async () => {
      const [correctable, text] = await Promise.all([
        worker.correctableAt(fileId, withShownSplit(getState()), top),
        isText
          ? worker.rangeText(fileId, [{ top, bottom: top + 1, left, right }], true)
          : worker.wholeText(fileId, anchor, false, MAX_SOUGHT).then((whole) => whole?.text),
      ]);
      return { ...correctable, sought: /.*/.exec(text?.trim().slice(0, MAX_SOUGHT) ?? '')![0] };
    }, [fileId, isText, anchor, top, left, right]),
  );
  const isLost = (path: FieldPath) =>
    view.causes.some(({ code, field }) => code.startsWith('missing') && field.join('\n') === path.join('\n'));
  const fields = descendants(fieldTree(layout))
    .filter(isPointable)
    .map(({ path }) => path)
    .sort((a, b) => Number(isLost(b)) - Number(isLost(a)));
  const read = readingsIn(tile, isText).findLast(
    (one) => one.row === anchor.row && one.left <= anchor.col && anchor.col < one.right,
  );
  const owner = read && namesIn(read.path);
  const ownerNode = owner && nodeAt(fieldTree(layout), owner);
  const reader = facts?.reader;
  return (
    <GridPopup viewport={viewport} cell={anchor}>
      {facts && (
        <Menu className="menu cell-menu" aria-label="Cell" autoFocus="first" onClose={closePopup}>
          <MenuSection aria-label="Selection">
            <Item
              icon={<Tag />}
              label={isMove ? 'Move here' : 'Name it'}
              shortcut="Enter"
              onAction={afterClosing(openCard)}
            />
            {owner && (
              <Item icon={<Pencil />} label={`Edit ${owner.at(-1)}`} onAction={afterClosing(() => inspect(owner))} />
            )}
            {ownerNode && canLookUp(ownerNode) && (
              <Item
                icon={<FileSearch />}
                label="Look up in…"
                onAction={afterClosing(() => startLookingUp(ownerNode.path))}
              />
            )}
            <Item icon={<Copy />} label="Copy" shortcut={`${MODIFIER}C`} onAction={copySelection} />
            <Item
              icon={<Search />}
              label="Find this text"
              isDisabled={!facts.sought}
              onAction={afterClosing(() => openFind(facts.sought))}
            />
            <Item
              icon={<Maximize2 />}
              label={`Show the whole ${isText ? 'line' : 'cell'}`}
              shortcut="Space"
              onAction={afterClosing(() => openPopup('cell', undefined, anchor))}
            />
            {isText && !view.grid.document && (
              <Item
                icon={<Scissors />}
                label="Cut before this character"
                shortcut="|"
                isDisabled={left === 0}
                onAction={() => void cutBefore({ row: top, col: left })}
              />
            )}
            {!isText && columns && widths && (
              <Item
                icon={<MoveHorizontal />}
                label="Fit the column’s width"
                onAction={() => span(left, Math.min(right, columns.filled)).forEach((col) => widths.fit(col, tile))}
              />
            )}
          </MenuSection>
          <MenuSection className="menu-section" aria-label="Corrections">
            <ForField
              icon={<ListPlus />}
              label="Take this too"
              description="Add this row to a list"
              paths={facts.takers}
              onChoose={(path) => void correct({ kind: 'take', path }, row)}
            />
            <Item
              icon={<ListMinus />}
              label="Not this"
              description={reader ? `Leave this row out of “${reader.at(-1)}”` : 'No list takes this row'}
              isDisabled={!reader}
              onAction={() => void correct({ kind: 'drop', path: reader! }, row)}
            />
            <Item
              icon={<EyeOff />}
              label="Ignore rows like this"
              description={facts.isIgnored ? 'They are ignored already' : 'Page headers, rulers, repeated titles'}
              isDisabled={facts.isIgnored}
              onAction={() => void correct({ kind: 'ignore' }, row)}
            />
            <ForField
              icon={<Crosshair />}
              label="It is here in this file"
              description="Show a field its place"
              paths={fields}
              noteOn={(path) => (isLost(path) ? 'not found in this file' : undefined)}
              onChoose={(path) => void correct({ kind: 'here', path }, rangeOf(selection))}
            />
          </MenuSection>
          <ActionItems
            hasFields={layout.fields.length > 0}
            onCalculate={() => startCalculating(fieldsIn(tile, isText, rangesOf(selection)))}
          />
        </Menu>
      )}
    </GridPopup>
  );
}
