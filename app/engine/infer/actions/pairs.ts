// "Read keys and values": a table from rows such as `level=warn ms=40`, with a column for each key.

import { range } from 'es-toolkit';
import { groupBy } from '../../layout/collections.ts';
import { EditError, freeName, withKeys } from '../../layout/edit/edits.ts';
import { plural } from '../../layout/message.ts';
import type { Field, Split } from '../../layout/schema/layout.ts';
import { KEY, VALUE } from '../../split/cells.ts';
import { cutRow } from '../../split/cutter.ts';
import { pairsCutter } from '../../split/cutters/pairs.ts';
import { Row } from '../../split/rows/row.ts';
import { wholeKey } from '../../text/words.ts';
import type { Line } from '../lines/line.ts';
import { nameFrom } from '../types/names.ts';
import { cheapestFirst, type Offer, type Pointing } from './offer.ts';
import { replacing, withGuessedTypes } from './typed-fields.ts';

type PairSplit = Split & { by: 'pair'; between: string };

const SPLITS = ['=', ': ', ':'].flatMap((separator) =>
  [' ', ',', ';', '|', '&', '\t'].map((between): PairSplit => ({ by: 'pair', separator, between })),
);
const MAX_KEYS = 200;

/** The keys of a text, and how many pieces with no key stand before them. */
function keysIn(text: string, split: PairSplit) {
  const row = Row.of(text);
  const cells = cutRow(row, pairsCutter(split, split.between));
  const indexes = range(cells.count);
  const texts = (flag: number) =>
    indexes.filter((index) => cells.flags(index) & flag).map((index) => row.text(cells.start(index), cells.end(index)));
  const keys = texts(KEY).filter((key) => /^[\p{L}_@][^=]{0,40}$/u.test(key));
  const dangling = texts(VALUE).filter((value) => /[,;|]$/.test(value)).length;
  return {
    keys,
    dangling,
    leading: Math.max(
      0,
      indexes.findIndex((index) => cells.flags(index) & KEY),
    ),
  };
}

/** The splits that find two pairs or more in each text, the one that finds most first. */
export function pairSplitsOf(texts: string[]): PairSplit[] {
  const cuts = SPLITS.map((split) => ({ split, all: texts.map((text) => keysIn(text, split)) }));
  const fitting = cuts.filter(({ all }) => all.every(({ keys }) => keys.length > 1));
  const ranked = cheapestFirst(fitting, ({ split, all }) => [
    Number(split.separator !== '='),
    -all[0]!.keys.length,
    all[0]!.dangling,
  ]);
  return ranked.slice(0, 1).map(({ split }) => split);
}

export function pairFields(texts: string[], split: PairSplit): Field[] {
  const rows = texts.map((text) => keysIn(text, split));
  const leading = rows.reduce((least, row) => Math.min(least, row.leading), Infinity);
  const names: string[] = [];
  const unique = (name: string) => names[names.push(freeName(names, name)) - 1]!;
  const byKey = groupBy(
    rows.flatMap(({ keys }) => [...new Set(keys)]),
    wholeKey,
  );
  return [
    ...range(leading).map((col) => ({ name: unique(`column${col + 1}`), col })),
    ...[...byKey.values()].slice(0, MAX_KEYS).map((uses): Field => {
      const label = uses[0]!;
      return withKeys<Field>(
        { name: unique(nameFrom(label) ?? 'key'), label },
        { optional: uses.length < rows.length || undefined },
      );
    }),
  ];
}

export function keysAndValues(pointing: Pointing): Offer[] {
  const { excerpt, layout, line, others } = pointing;
  const [split] = pairSplitsOf([line.text]);
  if (!split) throw new EditError('Select a row that has several keys with their values, such as level=warn ms=40.');
  const all = excerpt.under(layout).lines.filter(({ isBlank }) => !isBlank);
  const hasPairs = ({ text }: Line) => keysIn(text, split).keys.length > 0;
  const lines = all.filter(hasPairs);
  const elsewhere = others.flatMap((other) => other.under(layout).lines.filter(hasPairs));
  const fields = pairFields(
    [...lines, ...elsewhere].map(({ text }) => text),
    split,
  );
  const only = lines.length < all.length ? { contains: split.separator!.trim() } : undefined;
  const made = replacing(pointing, new Set(lines.map(({ number }) => number)), {
    name: 'entries',
    split,
    only,
    each: 'row',
    fields,
  });
  const words = `A record for each row, with ${plural(fields.length, 'column')}${made.note}`;
  return [{ words, layout: withGuessedTypes(excerpt, made.layout, made.path), path: made.path }];
}
