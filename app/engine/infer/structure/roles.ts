// The part that each line plays: a row or a header of some table, a labelled line, a heading, or text. Lines with the same
// role are read by the same field.
import type { Split } from '../../layout/schema/rows.ts';
import type { Line } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import type { Splitter } from '../lines/splits.ts';
import { shapeOf } from '../lines/tokens.ts';
import { openingShape, slotsAmong } from '../patterns/keywords.ts';
import { slotsOf, type Slot } from '../patterns/slots.ts';
import { slotsAfterTag, tagsIn } from '../patterns/tags.ts';
import { letterheadOf } from './letterhead.ts';
import { isLogEntry, type Run } from './runs.ts';
import { isBlock, tablesOf, type Table } from './tables.ts';

interface Role {
  key: string;
  /** A `part` of a table is none of its rows and not its header: a ruler, a wrapped line, a total. */
  kind: 'row' | 'header' | 'part' | 'values' | 'words';
  /** What the line opens with, in a file whose lines each have a type. */
  tag?: string;
  isLetterhead?: boolean;
  table?: Table;
  run?: Run;
  slots: Slot[];
}

export type Roles = Map<Line['row'], Role>;

/** For a line that is in no table. */
export function keyOf(line: Line, slots = slotsOf(line)): string {
  const [first] = slots;
  if (!first) return `words ${line.plain.trim().toLowerCase()}`;
  if (first.key) return `shape ${openingShape(line)}`;
  const label = (slot: Slot) => slot.label.toLowerCase().replace(/\s+/g, ' ');
  const lead = line.plain.slice(0, Math.min(first.start, first.labelStart)).trim().toLowerCase();
  if (first.label && first.labelStart < first.start) return `label ${lead} ${label(first)}`;
  const labelled = slots.find((slot) => slot.label);
  if (labelled) return `value ${label(labelled)}`;
  const shape = shapeOf(line.plain.trim());
  return `shape ${Math.sign(line.indent)} ${/^\W*a/.test(shape) ? shape.slice(0, shape.indexOf('a') + 1) : shape.replace(/-?9\.9/g, '9').slice(0, 4)}`;
}

const known = new WeakMap<Line[], { samples: Sample[]; roles: Roles }[]>();
const MAX_KNOWN = 2;

/** Of the lines of some whole files, which have this split. */
export function rolesIn(split: Split, samples: Sample[]): Roles {
  const { lines } = samples[0]!;
  const earlier = known.get(lines) ?? [];
  const isSame = (one: (typeof earlier)[number]) =>
    one.samples.length === samples.length && one.samples.every((sample, at) => sample.lines === samples[at]!.lines);
  const own = earlier.find(isSame) ?? {
    samples,
    roles: lines[0] ? findRoles({ split, cutter: lines[0].cutter }, samples) : new Map<Line['row'], Role>(),
  };
  known.set(lines, [own, ...earlier.filter((one) => one !== own)].slice(0, MAX_KNOWN));
  return own.roles;
}

function findRoles(splits: Splitter, samples: Sample[]): Roles {
  const roles: Roles = new Map();
  const tags = new Map(
    samples.flatMap(({ lines }) => [...tagsIn(lines.filter((line) => !line.isBlank && !line.isMarks))]),
  );
  for (const [line, tag] of tags)
    roles.set(line.row, { key: `tag ${tag}`, kind: 'values', tag, slots: slotsAfterTag(line, tag) });
  const untagged = samples.filter(({ lines }) => !lines.some((line) => tags.has(line)));

  tablesOf(splits, untagged).forEach((table, index) => {
    for (const run of table.runs) {
      const give = (lines: Line[], kind: Role['kind'], key: string) => {
        const role = { key, kind, table, run, slots: [] };
        for (const { row } of lines) roles.set(row, role);
      };
      give([...run.heads, ...run.wrapped, ...run.leading, ...run.strays], 'part', '');
      give(run.header ? [run.header] : [], 'header', `header ${index}`);
      give(run.rows, 'row', isBlock(run) ? 'numbers' : `row ${index}`);
    }
  });
  for (const { lines } of untagged)
    for (const [line, slots] of letterheadOf(splits, lines)) {
      const key = slots[0] ? `label  ${slots[0].label.toLowerCase()}` : keyOf(line, slots);
      roles.set(line.row, { key, kind: slots.length > 0 ? 'values' : 'words', slots, isLetterhead: true });
    }
  const rest = samples.flatMap(({ lines }) =>
    lines.filter((line) => !line.isBlank && !line.isMarks && !roles.has(line.row)),
  );
  // Column titles may stand on a page that has no rows.
  const titles = new Set([...roles].flatMap(([row, { kind }]) => (kind === 'header' ? row.text() : [])));
  for (const { row, text } of rest) if (titles.has(text)) roles.set(row, { key: '', kind: 'part', slots: [] });
  const others = rest.filter(({ row }) => !roles.has(row));
  for (const [line, slots] of slotsAmong(
    others,
    new Set([...roles].flatMap(([{ number }, { table }]) => (table ? number : []))),
  ))
    roles.set(line.row, { key: keyOf(line, slots), kind: slots.length > 0 ? 'values' : 'words', slots });
  // Entries of a log play one part, whatever their messages say.
  const entries = others.filter(isLogEntry);
  if (entries.length > 2)
    for (const { row } of entries) roles.set(row, { ...roles.get(row)!, kind: 'values', key: 'shape of a log entry' });
  for (const { lines } of samples) withItemsUnderLabels(lines, roles);
  return roles;
}

/** Lines with no label of their own, indented under a label with no value, are its values. */
function withItemsUnderLabels(lines: Line[], roles: Roles): void {
  let label: Line | undefined;
  for (const line of lines) {
    const role = roles.get(line.row);
    const isBare = role && !role.table && role.slots.every((slot) => !slot.isExplicit && !slot.label);
    if (label && isBare && line.indent > label.indent) {
      const slot = {
        start: line.indent,
        end: line.plain.trimEnd().length,
        label: '',
        labelStart: line.indent,
        isExplicit: true,
      };
      roles.set(line.row, { key: `under ${roles.get(label.row)!.key}`, kind: 'values', slots: [slot] });
    } else label = role?.slots.length === 1 && role.slots[0]!.start === role.slots[0]!.end ? line : undefined;
  }
}
