// Fields for a whole file or record, with no click: it selects, line by line, what a person would, and takes the first choices.

import { labelWords } from '../layout/describe/words.ts';
import { freeName } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import { shareOf } from '../split/detect/sample.ts';
import { decide, type Decision } from './decide.ts';
import { numbers, ofCells } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { Frame } from './frame.ts';
import { titlesOver } from './headers.ts';
import { tryField } from './old-judge.ts';
import type { Line } from './line.ts';
import { isAbsentIn, isRetitledIn } from './siblings.ts';
import { groupFrom, tableFrom, valuesIn, type Sighting } from './sightings.ts';
import { textOf } from './trial.ts';

const MAX_FIELDS = 120;
/** In a file of keys and values, each line is a field. */
const MAX_PAIRS = 1000;
const MAX_IN_RECORD = 40;
const MAX_DEPTH = 2;
/** Past so many lines that give nothing, the rest is prose or a log. */
const MAX_IDLE_LINES = 300;
const MAX_GROUP_TRIES = 150;
const REFUSAL_COST = 30;
const MAX_TABLES_REFUSED = 25;

/** The fields that a frame lacks, in the order of the file. */
function suggestIn(start: Frame, others: Excerpt[] = []): Field[] {
  let frame = start;
  const fields: Field[] = [];
  let [resumeAt, idle, groupTries] = [0, 0, frame.path.length < MAX_DEPTH ? MAX_GROUP_TRIES : 0];

  let tableTries = MAX_TABLES_REFUSED;

  function add(lines: Line[], { cols, shape, name, isLabelled }: Sighting): Decision | undefined {
    const example = ofCells(frame, lines, cols);
    const decision = example && decide({ ...example, isRun: shape !== 'groups' }, { shape, isUnasked: true }, others);
    if (!decision || (shape && decision.shape !== shape) || !isTrusty(decision, !!isLabelled)) return undefined;
    const isNameless = /^value\d*$/.test(decision.field.name) && name && !frame.names.includes(name);
    const named = isNameless ? { ...decision.field, name } : decision.field;
    const lacks =
      isAbsentIn(frame, named, others) ||
      (!named.header && decision.start.fits < others.length && decision.start.id !== 'fixed');
    const field = {
      ...(decision.shape === 'groups' ? withInnerFields(frame, named, lines[0]!, others) : named),
      ...(lacks && { optional: true }),
    };
    if (field.fields?.length === 0) return undefined;
    const isKnown =
      decision.shape !== 'groups' && (decision.shape === 'value' || decision.outcome.horizon === Infinity);
    const taken = isKnown
      ? decision.outcome.taken.map((one) => ({ ...one, path: one.path.with(frame.path.length, field.name) }))
      : tryField(frame, field, Infinity, Infinity).taken;
    // Groups whose fields read little of them hide the tables and labels that they hold.
    if (
      decision.shape === 'groups' &&
      shareOf(lines, (line) => line.isMarks || taken.some(({ row }) => row.number === line.number)) < 0.3
    )
      return undefined;
    fields.push(field);
    frame = frame.after(field, taken);
    idle = 0;
    return decision;
  }

  const whole = (lines: Line[]) =>
    numbers(
      0,
      lines.reduce((most, { width }) => Math.max(most, width), 0),
    );
  for (const line of start.lines) {
    if (
      fields.length >= (start.outer ? MAX_IN_RECORD : start.split.by === 'pair' ? MAX_PAIRS : MAX_FIELDS) ||
      idle > MAX_IDLE_LINES
    )
      break;
    if (line.isBlank || line.number < resumeAt) continue;
    if (frame.isRead(line)) {
      // A record's count is read before the values beside it.
      const beside =
        frame.node.field.each === 'fit' && frame.indexOf(line) < 2 && /^9+$/.test(line.kinds)
          ? valuesIn(frame, line)
          : [];
      for (const sighting of beside) if (!frame.isRead(line, line.spans[sighting.cols[0]!])) add([line], sighting);
      continue;
    }
    idle++;
    const group = groupTries-- > 0 ? groupFrom(frame, line) : undefined;
    const grouped = group && add(group, { cols: whole(group), shape: 'groups' });
    if (grouped) {
      const { each, rows } = grouped.field;
      resumeAt = rows === undefined && each !== 'fit' ? Infinity : grouped.reach.outcome.rows.at(-1)! + group.length;
      continue;
    }
    // What is refused here would be refused, at the same cost, at each of the like lines below.
    if (group) groupTries -= REFUSAL_COST;
    const table = tableTries > 0 ? tableFrom(frame, line) : undefined;
    const tabled = table && add(table.lines, { cols: whole(table.lines).slice(table.from), shape: table.shape });
    if (table && !tabled) tableTries--;
    if (tabled) resumeAt = table.lines.at(-1)!.number + 1;
    else {
      for (const sighting of retitledList(frame, line, others) ?? valuesIn(frame, line)) {
        if (!sighting.takesRest) add([line], sighting);
        else {
          fields.push({
            name: freeName(frame.names, 'text'),
            row: frame.indexOf(line),
            rows: 'rest',
            split: { by: 'none' },
            join: '\n',
            optional: true,
          });
          return fields;
        }
      }
    }
  }
  return fields;
}

/** Numbers under titles that differ from file to file are one list, and not a field each. */
function retitledList(frame: Frame, line: Line, others: Excerpt[]): Sighting[] | undefined {
  const above = frame.filledBeside(line, -1);
  if (others.length === 0 || !/^99+$/.test(line.kinds) || !above || titlesOver(above, line).length === 0)
    return undefined;
  const cols = numbers(0, line.width);
  const list = decide(ofCells(frame, [line], cols)!, { shape: 'list' }, others);
  return list && isRetitledIn(frame, list.field, others) ? [{ cols, shape: 'list' }] : undefined;
}

/** Unasked, a field is worth having only if it reads cleanly, and holds in the other records too. */
function isTrusty({ example: { frame }, start, reach, support, field }: Decision, isLabelled: boolean): boolean {
  const misfits = reach.outcome.faults.filter((code) => /^(row-length|missing-cell|missing-header|too-few)/.test(code));
  const isNamed = (field.label !== undefined && (start.id !== 'section' || !frame.outer)) || start.id === 'remark';
  const isSure = start.id === 'closed' || start.id === 'own';
  if (isLabelled && (!isNamed || /,$/.test(labelWords(field.label ?? []).join()))) return false;
  // Only a number is named by the words after it.
  if (start.id === 'before' && reach.outcome.taken.some((one) => !/\d/.test(textOf(one)))) return false;
  return (
    misfits.length <= 0.01 * reach.outcome.taken.length &&
    start.id !== 'nth' &&
    !reach.takesOtherRows &&
    (isSure || support >= Math.min(2, frame.records.length))
  );
}

/** A list of groups with the fields that the one at this line suggests. */
export function withInnerFields(frame: Frame, field: Field, first: Line, others: Excerpt[]): Field {
  const path = [...frame.path, field.name].join('\n');
  const inner = Frame.around(frame.excerpt, frame.with(field), first.number).find(
    (one) => one.path.join('\n') === path,
  );
  // The fields of a record that is as long as its fields must not reach further than they do.
  const found = inner
    ? suggestIn(inner, others).filter(
        (one) =>
          field.each !== 'fit' || (one.rows === undefined && !one.each && !one.label && typeof one.row !== 'object'),
      )
    : [];
  const [counters, lists] = [true, false].map((isSingle) =>
    (field.fields ?? []).filter((one) => !one.fields === isSingle),
  );
  return { ...field, fields: [...counters!, ...found, ...lists!] };
}

/** The fields that the file suggests beyond those of the layout. Rows that it reads already are passed over. */
export function suggestFields(excerpt: Excerpt, layout: Layout, others: Excerpt[]): Field[] {
  const [file] = Frame.around(excerpt, layout, -1, Infinity);
  const fields = file!.lines.length > 0 ? suggestIn(file!, others) : [];
  return layout.fields.length === 0 && fields.length === 1 && takesRowsUncut(file!, fields[0]!) ? [] : fields;
}

/** Whether all that a field reads is whole lines that still hold their separators. That is no reading of a file. */
function takesRowsUncut(file: Frame, field: Field): boolean {
  const { taken } = tryField(file, field, MAX_IDLE_LINES);
  const rows = new Set(taken.map(({ row }) => row.number));
  const counts = taken.map((one) => textOf(one).match(/[,;|~*\t](?! )/g)?.length ?? 0);
  return taken.length > 0 && rows.size === taken.length && counts.every((count) => count > 1) && !field.label;
}
