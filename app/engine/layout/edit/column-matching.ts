// Proposes how the columns of several layouts meet, from their names, their types and their running balances.
import { nameInFormula } from '../formula/parse.ts';
import { optionsOf } from '../formula/typing.ts';
import type { Layout } from '../schema/layout.ts';
import { columnsOf, isPlaceColumn, mainColumns, mainList } from '../tables.ts';
import { ancestors, fieldTree, headersOf, isNumeric, isTemporal } from '../tree.ts';
import {
  cellOf,
  COMBINED,
  EMPTY_CELL,
  isCombined,
  POSITION,
  type Cell,
  type Combination,
  type CombinedColumn,
} from './combining.ts';
import { freeName } from './edits.ts';
import { runningBalanceOf } from './running-balance.ts';

export interface Source {
  title: string;
  /** What its rows say in the `source` column. */
  name: string;
  layout: Layout;
  /** The headers of the values around the list that differ between two downloads of the same rows. */
  perDownload?: string[];
}

/** A column that one layout can give. */
interface Offered {
  header: string;
  cell: Cell;
  /** Columns of one kind can be merged: `number`, or any other type. */
  kind: string;
  /** Its header, and those in the file, in small letters and without blanks or signs. */
  names: string[];
  role?: 'amount' | 'balance' | 'constant';
  isOuter: boolean;
  keys?: Omit<CombinedColumn, 'header' | 'cells'>;
}

const plainName = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The tests by which two columns meet, the surest first. `isAlone` says that neither has a rival of its kind. */
const MATCHES: ((a: Offered, b: Offered, isAlone: boolean) => boolean)[] = [
  (a, b) => !!a.role && a.role === b.role,
  (a, b) => a.names.some((name) => b.names.includes(name)),
  (a, b) => a.names.some((one) => b.names.some((other) => shareWord(one, other))),
  (a, b, isAlone) => isAlone && !a.isOuter && !b.isOuter && !a.role && !b.role,
];

const shareWord = (a: string, b: string) => Math.min(a.length, b.length) >= 4 && (a.includes(b) || b.includes(a));

export function proposeCombination(sources: Source[]): Combination {
  const lead = sources.find(({ layout }) => isCombined(layout));
  const slots: { first: Offered; cells: Cell[] }[] = [];
  for (const source of new Set([...(lead ? [lead] : []), ...sources])) {
    const at = sources.indexOf(source);
    let left = offeredBy(source);
    let open = [...slots];
    // The first date and the first text of each layout most often belong together, even if they have others.
    const isFirstOfKind = (one: Offered, all: Offered[]) => {
      const rivals = all.filter(({ kind, isOuter, role }) => kind === one.kind && !isOuter && !role);
      return rivals[0] === one && (rivals.length === 1 || one.kind !== 'number');
    };
    for (const matches of isCombined(source.layout) ? [(a: Offered, b: Offered) => a.header === b.header] : MATCHES) {
      const [rivals, others] = [left, open.map(({ first }) => first)];
      for (const one of rivals) {
        const slot = open.find(
          ({ first }) =>
            first.kind === one.kind && matches(first, one, isFirstOfKind(one, rivals) && isFirstOfKind(first, others)),
        );
        if (!slot) continue;
        slot.cells[at] = one.cell;
        [left, open] = [left.filter((other) => other !== one), open.filter((other) => other !== slot)];
      }
    }
    // A layout that joins a table does not add to its columns.
    if (lead && !isCombined(source.layout)) left = [];
    for (const first of left)
      slots.push({ first, cells: sources.map((one) => (one === source ? first.cell : EMPTY_CELL)) });
  }

  const headers: string[] = [];
  const columns = slots.map(({ first, cells }): CombinedColumn => {
    const header = freeName(headers, first.header);
    headers.push(header);
    // Where the others name their source, a layout that joins must not stay nameless.
    const isSource = cells.some(({ kind }) => kind === 'constant');
    const named = cells.map((cell, at) =>
      isSource && !isCombined(sources[at]!.layout) && cell.kind === 'empty' ? nameCell(sources[at]!) : cell,
    );
    return { ...first.keys, header, cells: named };
  });
  if (lead) {
    const options = { ...lead.layout.exports![COMBINED]! };
    delete options.from;
    delete options.columns;
    return { columns, options };
  }
  // Without it, equal rows of two banks, such as a monthly fee, would count as one.
  if (sources.length > 1) columns.unshift({ header: freeName(headers, 'source'), cells: sources.map(nameCell) });
  const date = slots.findIndex(({ first }) => isDated(first));
  // The rows of one day must be turned round too, where a bank lists the newest first. Else its balances would not run.
  const withinDay = sources.some(({ layout }) => runningBalanceOf(mainList(layout, fieldTree(layout)))?.isNewestFirst)
    ? [{ by: POSITION, descending: true }]
    : [];
  const sort = date < 0 ? undefined : [headers[date]!, ...withinDay];
  return { columns, options: { fileColumn: sources.length > 1 ? false : undefined, sort } };
}

const nameCell = ({ name }: Source): Cell => ({ kind: 'constant', text: name });
const isDated = ({ kind, isOuter }: Offered) => !isOuter && (kind === 'date' || kind === 'datetime');

function offeredBy({ layout, perDownload = [] }: Source): Offered[] {
  const root = fieldTree(layout);
  const list = mainList(layout, root);
  const balance = runningBalanceOf(list);
  const all = (isCombined(layout) ? mainColumns(layout, root) : columnsOf(list, {})).map(
    ({ node, header, ...keys }) => {
      const { type } = optionsOf(node, layout);
      const isOnlyTerm = balance?.terms.length === 1 && balance.terms[0]!.node === node && balance.terms[0]!.sign > 0;
      const cell = cellOf(node, list);
      const offered: Offered = {
        header,
        cell,
        kind: node.field.fields ? 'group' : isNumeric(type) ? 'number' : type,
        names: [header, ...headersOf(node)].map(plainName).filter(Boolean),
        role:
          node === balance?.node
            ? 'balance'
            : isOnlyTerm
              ? 'amount'
              : cell.kind === 'constant'
                ? 'constant'
                : undefined,
        isOuter: node !== list && !ancestors(node).includes(list),
        keys,
      };
      return { offered, node, type };
    },
  );
  if (isCombined(layout)) return all.map(({ offered }) => offered);

  // A period or an opening balance is about the download. Beside dated rows it would make each of them look new.
  const hasDates = all.some(({ offered }) => isDated(offered));
  const kept = all.filter(({ offered: { isOuter, header }, node, type }) => {
    const isOfFile = isOuter && !ancestors(node).some(({ shape }) => shape === 'records');
    const isFigure = isTemporal(type) || type === 'decimal' || type === 'number';
    return isPlaceColumn(node) || !(perDownload.includes(header) || (hasDates && isOfFile && isFigure));
  });
  if (!balance || kept.some(({ offered }) => offered.role === 'amount')) return kept.map(({ offered }) => offered);
  const formula = balance.terms
    .toSorted((a, b) => b.sign - a.sign)
    .map(({ name, sign }, index) => `${sign < 0 ? '- ' : index > 0 ? '+ ' : ''}${nameInFormula(name)}`)
    .join(' ');
  const amount: Offered = {
    header: 'amount',
    cell: { kind: 'formula', text: formula },
    kind: 'number',
    names: ['amount'],
    role: 'amount',
    isOuter: false,
  };
  return kept.flatMap(({ offered, node }) => {
    const term = balance.terms.findIndex((one) => one.node === node);
    return term < 0 ? offered : term === 0 ? amount : [];
  });
}
