import { useCallback, useState } from 'react';
import { worker } from '../../../worker/client.ts';
import type { GridFacts } from '../../../worker/protocol.ts';
import { ask, fileOnScreen } from '../../actions/ask.ts';
import { rangeOf, select } from '../../actions/selection.ts';
import { focusGrid, IDS, MODIFIER } from '../../commands.ts';
import { useStore } from '../../model/store.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { addressText, parseAddress } from './address.ts';

export function AddressBox({ fileId, grid }: { fileId: number; grid: GridFacts }) {
  const selection = useStore((state) => state.selection);
  const isText = useStore((state) => state.isText);
  const [typed, setTyped] = useState<string>();
  const [isWrong, setWrong] = useState(false);
  const address = useAnswer(
    useCallback(async () => {
      if (!selection) return '';
      const { top, bottom, left, right } = rangeOf(selection);
      const [first = top + 1, last = bottom] = await Promise.all(
        [top, bottom - 1].map((row) => worker.lineOfRow(fileId, row)),
      );
      return addressText({ line: first, col: left }, { line: last, col: right - 1 }, isText);
    }, [fileId, selection, isText]),
  );

  async function go() {
    const parts = (typed ?? address ?? '').split(/[;+]/).map((part) => parseAddress(part, isText));
    if (parts.includes(undefined)) return setWrong(true);
    const lastCol = Math.max(0, (isText ? grid.longest : grid.widths.length) - 1);
    const selections = await ask(fileOnScreen, () =>
      Promise.all(
        parts.map(async (corners) => {
          const [from, to] = corners!;
          const [top = 0, bottom = 0] = await Promise.all(
            [from.line ?? 1, to.line ?? Infinity].map((line) => worker.rowAtLine(fileId, line)),
          );
          return { anchor: { row: top, col: from.col ?? 0 }, focus: { row: bottom, col: to.col ?? lastCol } };
        }),
      ),
    );
    if (!selections) return;
    const last = selections.pop()!;
    select({ ...last, gathered: selections.map(rangeOf) }, last.anchor);
    focusGrid();
  }

  return (
    <div className="address">
      <input
        id={IDS.address}
        className="text-box"
        aria-label="Go to"
        aria-invalid={isWrong}
        title={`Go to a line, a cell or a range (${MODIFIER}G)`}
        placeholder="Go to…"
        spellCheck={false}
        autoComplete="off"
        value={typed ?? address ?? ''}
        onFocus={({ currentTarget }) => {
          setTyped(currentTarget.value);
          currentTarget.select();
        }}
        onChange={({ target }) => {
          setTyped(target.value);
          setWrong(false);
        }}
        onBlur={() => {
          setTyped(undefined);
          setWrong(false);
        }}
        onKeyDown={({ key }) => {
          if (key === 'Enter') void go();
          if (key === 'Escape') focusGrid();
        }}
      />
      {isWrong && (
        <p role="alert">
          {isText
            ? 'Type a line, or lines and characters: 18, 4.30 or 4.30:6.39.'
            : 'Type a line, a cell or a range: 18, C4 or A18:H20.'}
        </p>
      )}
    </div>
  );
}
