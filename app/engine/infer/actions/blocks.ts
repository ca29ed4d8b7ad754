// "Make blocks like this": a record for each row like the selected one, with a field for each kind of row indented under it.

import { uniq } from 'es-toolkit';
import { groupBy } from '../../layout/collections.ts';
import { EditError, freeName, withKeys } from '../../layout/edit/edits.ts';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { WHOLE_ROW } from '../../split/cutters/none.ts';
import { indentOf } from '../../split/indent.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { nameFrom } from '../types/names.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import type { Offer, Pointing } from './offer.ts';
import { replacing, withGuessedTypes } from './typed-fields.ts';

const MAX_KEY_WORDS = 3;
const MAX_FIELDS = 100;
const MAX_KINDS = 30;

const wordsOf = ({ text }: Line) => text.trim().split(/\s+/);
const depthOf = ({ row }: Line) => indentOf(row, WHOLE_ROW);

function blocksOf(lines: Line[]): Line[][] {
  const blocks: Line[][] = [];
  for (const line of lines.filter(({ isBlank }) => !isBlank)) {
    if (blocks.length > 0 && depthOf(line) > depthOf(blocks.at(-1)![0]!)) blocks.at(-1)!.push(line);
    else blocks.push([line]);
  }
  return blocks;
}

/** The first words of the blocks that do not start with this word. */
const otherKinds = (blocks: Line[][], word: string) =>
  uniq(blocks.flatMap(([first]) => (meets(word)(first!) ? [] : wordsOf(first!)[0]!)));

interface Form {
  kept: Line[][];
  words: string;
  only?: string;
  /** The first words of all the other blocks that a file may have. */
  known?: string[];
}

export function indentedBlocks(pointing: Pointing): Offer[] {
  const { excerpt, layout, line, others } = pointing;
  const blocks = blocksOf(excerpt.under(layout).lines);
  const elsewhere = others.map((other) => blocksOf(other.under(layout).lines));
  const own = blocks.find((block) => block.includes(line))!;
  if (own.length === 1) throw new EditError('Select a row that has other rows indented under it.');

  const [word] = wordsOf(own[0]!) as [string];
  const like = hasLetter(word) ? blocks.filter(([first]) => meets(word)(first!)) : [];
  const isKind = like.length > 0 && wordsOf(own[0]!).length > 1;
  const kinds = [blocks, ...elsewhere].map((inFile) => otherKinds(inFile, word));
  const known = uniq(kinds.flat());
  const some = `Each block that starts with “${word}”`;
  const lenient: Form = { kept: like, only: word, words: some };
  const strict: Form = { ...lenient, known, words: `${some}, and an error for a new kind of block` };
  // If all the files have the same kinds, a new one more likely means a new format than a new setting.
  const isSteady = kinds.length > 1 && kinds.every(({ length }) => length === known.length);
  const ofKind = known.length > MAX_KINDS ? [lenient] : isSteady ? [strict, lenient] : [lenient, strict];
  const forms: Form[] = [...(isKind ? ofKind : []), { kept: blocks, words: 'Every block' }];
  return forms.map(({ kept, only, known, words }) => {
    const name = only ? (nameFrom(only) ?? 'block') : 'block';
    const fields = [
      only ? { name: 'name', label: only } : { name: 'name' },
      ...innerFields([...kept, ...elsewhere.flat().filter(([first]) => !only || meets(only)(first!))]),
    ];
    const list: Field = {
      name: name.endsWith('s') ? name : `${name}s`,
      split: { by: 'none' },
      each: 'indent',
      // A block that is not skipped must have the label of `name`.
      ...(known ? { skip: known.length > 0 ? anyOf(known) : undefined } : { only }),
      fields,
    };
    const made = replacing(pointing, new Set(kept.flat().map(({ number }) => number)), list);
    return {
      words: `${words}: ${plural(kept.length, 'record')}${made.note}`,
      layout: withGuessedTypes(excerpt, made.layout, made.path),
      path: made.path,
    };
  });
}

function innerFields(blocks: Line[][]): Field[] {
  const rows = blocks.flatMap((block, index) => block.slice(1).map((line) => ({ words: wordsOf(line), block: index })));
  const kinds = keyed(
    rows.filter(({ words }) => hasLetter(words[0]!)),
    1,
  );
  const names = ['name'];
  return kinds.slice(0, MAX_FIELDS).map(({ length, rows }): Field => {
    const label = rows[0]!.words.slice(0, length).join(' ');
    const name = names[names.push(freeName(names, nameFrom(label) ?? 'value')) - 1]!;
    const within = new Set(rows.map(({ block }) => block));
    if (rows.every(({ words }) => words.length === length)) return { name, row: 1, label, from: 'found' };
    if (within.size < rows.length)
      return { name, split: { by: 'whitespace', limit: length + 1 }, row: 1, col: length, rows: 'rest', only: label };
    return withKeys<Field>({ name, row: 1, label }, { optional: within.size < blocks.length || undefined });
  });
}

interface InnerRow {
  words: string[];
  block: number;
}

/**
 * Groups rows by their first `length` words. It takes one word more where that is part of the key and no value: if a
 * value follows it, and it either is always the same or tells apart the rows of one block, as in `ip address` and `ip mtu`.
 */
function keyed(rows: InnerRow[], length: number): { length: number; rows: InnerRow[] }[] {
  return [...groupBy(rows, ({ words }) => words.slice(0, length).join(' ').toLowerCase()).values()].flatMap((group) => {
    const isClosed = /[:=]$/.test(group[0]!.words[length - 1]!);
    const mayGoOn =
      length < MAX_KEY_WORDS && !isClosed && group.every(({ words }) => /^[\p{Ll}_-]+$/u.test(words[length] ?? ''));
    const next = new Set(group.map(({ words }) => words[length]));
    const repeats = new Set(group.map(({ block }) => block)).size < group.length;
    const hasNumbers = group.every(({ words }) => /\d/.test(words[length + 1] ?? ''));
    return mayGoOn && (hasNumbers || (repeats && next.size > 1)) ? keyed(group, length + 1) : { length, rows: group };
  });
}
