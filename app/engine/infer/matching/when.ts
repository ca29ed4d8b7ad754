// The `when` that tells a layout's files from others.
import { runOnBytes, type Held } from '../../input/byte-source.ts';
import { openRows } from '../../input/open.ts';
import type { Field, Layout, Match } from '../../layout/schema/layout.ts';
import { asList, descendants, fieldTree, headersOf, type FieldNode } from '../../layout/tree.ts';
import { compilePlan } from '../../plan/compile.ts';
import { refusalOf } from '../../read/choose.ts';
import { Line } from '../lines/line.ts';
import { meets, openingWords } from '../lines/phrases.ts';
import { isSteady } from '../lines/tokens.ts';

const ROWS_FOR_WORDS = 20;
const MAX_TOGETHER = 3;

/** One row must meet them all. */
const allOf = (matches: Match[]): Match => ({ not: matches.map((match) => ({ not: match })) });

/**
 * A match that all of a layout's own files meet, and not the first of the others; of the rest, as few as may be. One word
 * turns up in the data of any file sooner or later, so several come first: the headers of a table, or a whole title.
 */
export function whenFor(layout: Layout, own: Held[], others: Held[]): Match | undefined {
  const opened = (bytes: Held) => ({ bytes, rowSource: runOnBytes(openRows(layout), bytes) });
  const [ours, theirs] = [own.map(opened), others.map(opened)];
  const [sample] = ours;
  if (!sample) return undefined;
  const { sections } = sample.rowSource;
  if (sections) runOnBytes(sample.rowSource.extend(), sample.bytes);
  const top = sections?.starts.find(({ section }) => sections.read.includes(section))?.row ?? 0;
  const lines = runOnBytes(sample.rowSource.rows(top, top + ROWS_FOR_WORDS), sample.bytes).map(
    (row) => new Line(row, sample.rowSource.cutter),
  );
  const nodes = descendants(fieldTree(layout));
  const headers = nodes.flatMap((node) => (node.field.optional ? [] : anyOf(holding(headersOf(node)))));
  const firstWords = lines.flatMap((line) => {
    const words = openingWords(line);
    return words.map((_, index) => words.slice(0, words.length - index).join(' '));
  });
  // The words that the fields depend on come first: a file without them could not be read anyway.
  const candidates = [...headerGroups(headers, lines), ...nodes.flatMap(labelsNeeded), ...firstWords, ...headers];
  const judged = candidates.flatMap((when) => {
    const plan = compilePlan({ gridpick: 1, skipLines: layout.skipLines, when, fields: [] });
    const isMet = ({ bytes, rowSource }: typeof sample) => !runOnBytes(refusalOf(plan, rowSource), bytes);
    return ours.every(isMet) && !theirs.slice(0, 1).some(isMet) ? [{ when, strays: theirs.filter(isMet).length }] : [];
  });
  return judged.sort((a, b) => a.strays - b.strays)[0]?.when;
}

/** The first headers, each time with another as the last. A table of one column takes in the headers beside it. */
function headerGroups(headers: Match[], lines: Line[]): Match[] {
  const beside = headers.length === 1 ? (lines.find(meets(headers[0]!))?.cells.filter(isSteady) ?? []) : [];
  const all = [...new Map([...headers, ...holding(beside)].map((one) => [JSON.stringify(one), one])).values()];
  const lead = all.slice(0, Math.min(MAX_TOGETHER, all.length) - 1);
  return lead.length > 0 ? all.slice(lead.length).map((last) => allOf([...lead, last])) : [];
}

const anyOf = (matches: Match[]) => (matches.length > 1 ? [matches] : matches);
const holding = (words: string[]) => words.filter((one) => one.trim() !== '').map((contains) => ({ contains }));

function labelsNeeded({ field: { label, row, each, optional } }: FieldNode): Match[] {
  const ofLabel = (one: Exclude<Field['label'], undefined | unknown[]>) =>
    typeof one === 'string' ? [one] : holding(asList('contains' in one ? one.contains : one.before));
  const sought = [
    typeof row === 'object' && 'find' in row && row.find,
    typeof each === 'object' && 'startsAt' in each && each.startsAt,
  ];
  if (optional) return [];
  return [...anyOf(asList(label).flatMap<Match>(ofLabel)), ...sought.filter((match) => typeof match === 'string')];
}
