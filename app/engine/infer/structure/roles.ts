// The part that each line plays: a row or a header of some table, a labelled line, a heading, or text. Lines with the same
// role are read by the same field.
import type { Context } from '../context.ts';
import type { Excerpt } from '../excerpt.ts';
import type { Line } from '../line.ts';
import { openingShape, slotsAmong } from '../patterns/keywords.ts';
import { slotsOf, type Slot } from '../patterns/slots.ts';
import { shapeOf } from '../tokens.ts';
import type { Run } from './runs.ts';
import { isBlock, tablesOf, type Table } from './tables.ts';

export interface Role {
  key: string;
  /** A `part` of a table is none of its rows and not its header: a ruler, a wrapped line, a total. */
  kind: 'row' | 'header' | 'part' | 'values' | 'words';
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

const known = new WeakMap<Line[], { files: Excerpt[]; roles: Roles }>();

/** Of the lines that no field reads. */
export function rolesOf(context: Context): Roles {
  const kept = context.layout.fields.length === 0 ? known.get(context.lines) : undefined;
  if (kept?.files.length === context.files.length && kept.files.every((file, at) => file === context.files[at])) return kept.roles;
  const roles = findRoles(context);
  if (context.layout.fields.length === 0) known.set(context.lines, { files: context.files, roles });
  return roles;
}

function findRoles(context: Context): Roles {
  const roles: Roles = new Map();
  tablesOf(context, context.samples).forEach((table, index) => {
    for (const run of table.runs) {
const give = (lines: Line[], kind: Role['kind'], key: string) => { const role = { key, kind, table, run, slots: [] }; for (const { row } of lines) roles.set(row, role); };
      give([...run.heads, ...run.wrapped, ...run.leading, ...run.strays], 'part', '');
      give(run.header ? [run.header] : [], 'header', `header ${index}`);
      give(run.rows, 'row', isBlock(run) ? 'numbers' : `row ${index}`);
    }
  });
  const others = context.samples.flatMap(({ lines }) => lines.filter((line) => !line.isBlank && !line.isMarks && !roles.has(line.row)));
  for (const [line, slots] of slotsAmong(others)) roles.set(line.row, { key: keyOf(line, slots), kind: slots.length > 0 ? 'values' : 'words', slots });
  for (const { lines } of context.samples) withItemsUnderLabels(lines, roles);
  for (const { file, lines } of context.samples) for (const line of lines) if (context.readIn(file, line).length > 0) roles.delete(line.row);
return roles;
}

/** Lines with no label of their own, indented under a label with no value, are its values. */
function withItemsUnderLabels(lines: Line[], roles: Roles): void {
  let label: Line | undefined;
  for (const line of lines) {
    const role = roles.get(line.row);
    const isBare = role && !role.table && role.slots.every((slot) => !slot.isExplicit && !slot.label);
    if (label && isBare && line.indent > label.indent) {
      const slot = { start: line.indent, end: line.plain.trimEnd().length, label: '', labelStart: line.indent, isExplicit: true };
      roles.set(line.row, { key: `under ${roles.get(label.row)!.key}`, kind: 'values', slots: [slot] });
    } else label = role?.slots.length === 1 && role.slots[0]!.start === role.slots[0]!.end ? line : undefined;
  }
}
