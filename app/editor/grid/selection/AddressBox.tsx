import { useCallback, useState } from 'react';
import { worker } from '../../../worker/client.ts';
import type { GridFacts, LineAt } from '../../../worker/protocol.ts';
import { ask, fileOnScreen } from '../../actions/ask.ts';
import { rangeOf, select } from '../../actions/selection.ts';
import { focusGrid, IDS, MODIFIER } from '../../commands.ts';
import { shownSheet } from '../../model/selectors.ts';
import { getState, useStore } from '../../model/store.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { addressText, parseAddress, sectionKey } from './address.ts';

export function AddressBox({ fileId, grid }: { fileId: number; grid: GridFacts }) {
  const selection = useStore((state) => state.selection);
  const isText = useStore((state) => state.isText);
  const [typed, setTyped] = useState<string>();
  const [isWrong, setWrong] = useState(false);
  const isPdf = grid.document?.kind === 'pdf';
  const address = useAnswer(
    useCallback(async () => {
      if (!selection) return '';
      const { top, bottom, left, right } = rangeOf(selection);
      const [first = { line: top + 1 }, last = { line: bottom }] = await Promise.all(
        [top, bottom - 1].map((row) => worker.lineOfRow(fileId, row)),
      );
      const corner = ({ line, section }: LineAt, col: number) => ({ line, col, page: isPdf ? section : undefined });
      return addressText(corner(first, left), corner(last, right - 1), isText);
    }, [fileId, selection, isText, isPdf]),
  );

  /** The sheet or page that an address names, or the one in view. It is -1 if the file has none of that name. */
  function sectionOf(name: string | undefined): number | undefined {
    const [{ document }, state] = [grid, getState()];
    if (document?.kind === 'workbook')
      return document.sheets.findIndex((sheet) =>
        name === undefined ? sheet.name === shownSheet(state)?.name : sectionKey(sheet.name) === name,
      );
    if (document?.kind !== 'pdf') return name === undefined ? undefined : -1;
    const named = name ?? parseAddress(address ?? '', isText)?.[0].section;
    const page = named === undefined ? document.firstPage : Number(named.replace(/^P(AGE)?/, '')) - 1;
    return page >= document.firstPage && page < document.firstPage + document.pages ? page : -1;
  }

  async function go() {
    const parts = (typed ?? address ?? '').split(/[;+]/).map((part) => parseAddress(part, isText));
    if (parts.some((corners) => !corners || corners.some(({ section }) => sectionOf(section) === -1)))
      return setWrong(true);
    const lastCol = Math.max(0, (isText ? grid.longest : (shownSheet(getState()) ?? grid).widths.length) - 1);
    const selections = await ask(fileOnScreen, () =>
      Promise.all(
        parts.map(async (corners) => {
          const [from, to] = corners!;
          const [top = 0, bottom = 0] = await Promise.all([
            worker.rowAtLine(fileId, { line: from.line ?? 1, section: sectionOf(from.section) }),
            worker.rowAtLine(fileId, { line: to.line ?? Infinity, section: sectionOf(to.section ?? from.section) }),
          ]);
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
          {grid.document && (isPdf ? ' Put p2! before it for page 2.' : ' Put Data! before it for the sheet Data.')}
        </p>
      )}
    </div>
  );
}
