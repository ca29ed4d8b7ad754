// The candidates for a selection that is one record of several lines, out of many.

import { sumBy, uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { groupingsAt } from '../candidates/groups.ts';
import type { Line } from '../lines/line.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { RowModel } from '../score/row-model.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { judgedGroups, type GroupRecord, type Groups } from '../structure/groups.ts';
import { groupTitle } from '../suggest/fields.ts';
import type { Candidate } from './candidate.ts';
import type { Selected } from './selected.ts';

const MAX_TESTS = 14;

export interface Grouped extends Candidate {
  records: GroupRecord[];
  counted?: Groups['counted'];
  /** The lines that are selected and not in the record, or the other way round. */
  misfits: number;
}

/** Their keys have no fields yet. */
export function groupCandidates(selected: Selected): Grouped[] {
  const { context, sample } = selected;
  const { lines } = sample;
  const isContent = (line: Line) => !line.isBlank && !line.isMarks;
  const first = selected.lines.find(isContent) ?? selected.first;
  const index = indexAt(lines, first.number);
  const keyOf = (line: Line) => context.roles.get(line.row)?.key;

  // The other records save by being like the selected one: in how they open, and in the kinds of their lines.
  const inner = new Set(selected.lines.filter((line) => line !== first).map(keyOf));
  const model = new RowModel([first]);
  const likeness =
    (keys: Partial<Field>) =>
    ({ lines: [opening, ...others] }: GroupRecord) => {
      const known = new Set(others.map(keyOf).filter((key) => key && inner.has(key))).size;
      const opensAlike =
        keyOf(opening!) === keyOf(first) ||
        (first.tokens[0]!.kind === 'word'
          ? opening!.tokens[0]!.text === first.tokens[0]!.text
          : model.saving(opening!) > WEIGHTS.row.max / 2);
      return (
        WEIGHTS.group.shared *
        (opensAlike ? 1 : typeof keys.each === 'string' || 'startsAt' in keys.each! ? Math.min(known, 2) - 1 : -1)
      );
    };

  const judged = groupingsAt(lines, index, selected.last, MAX_TESTS).flatMap((grouping): Grouped[] => {
    // The list begins with the earliest record that leads up to the selected one, and opens as it does.
    const whole = grouping.recordsIn(lines, 0);
    const at = whole.findIndex(([line]) => line === first);
    const unlike = grouping.isSought
      ? -1
      : whole.findLastIndex(([line], nth) => nth < at && keyOf(line!) !== keyOf(first));
    const top = at < 0 ? first : whole[unlike + 1]![0]!;
    const groups = judgedGroups(
      context,
      sample,
      top,
      grouping,
      keyOf,
      () => true,
      selected.lines.slice(selected.lines.indexOf(first)),
    );
    const own = groups?.records.find((record) => record.outer === sample && record.lines[0] === first);
    if (!groups || !own) return [];

    const [inside, wanted] = [own.lines.filter(isContent), selected.lines.filter(isContent)];
    const misfits = inside.length + wanted.length - 2 * inside.filter((line) => wanted.includes(line)).length;
    const recordsIn = (one: Sample) => groups.records.filter(({ outer }) => outer === one);
    const candidate: Grouped = {
      ...groups,
      misfits,
      cost:
        groups.cost +
        groups.saving -
        (groups.counted ? groups.saving : sumBy(groups.records, likeness(groups.keys))) +
        (recordsIn(sample).length > 1 || context.roles.get(first.row)?.kind === 'values' ? 0 : WEIGHTS.rule.count) +
        WEIGHTS.group.misfit * Math.min(misfits, 3) +
        misfits,
      title: groupTitle(context.roles, groups.records),
      taken: () => context.samples.map((one) => recordsIn(one).map((record) => ({ line: record.lines[0]! }))),
      fits: (nth) => recordsIn(context.samples[nth]!).length > 0 || (context.isFile ? false : undefined),
      size: () => `${context.rowsSampled(0) ? 'at least ' : ''}${plural(recordsIn(sample).length, 'record')}`,
    };
    const { each, only, row } = groups.keys;
    const opener = typeof each === 'object' && 'startsAt' in each ? each.startsAt : only;
    if (row !== undefined || opener === undefined) return [candidate];

    const facets = (id: string, words: string) => ({ start: { id, words: [words] } });
    return [
      { ...candidate, facets: facets('anywhere', 'anywhere, and a file may have none') },
      {
        ...candidate,
        keys: { row: { find: opener }, ...groups.keys },
        cost: candidate.cost + WEIGHTS.rule.anchor,
        facets: facets('needed', 'at the first one, which a file must have'),
      },
    ];
  });
  return uniqBy(byCost(judged), ({ keys }) => JSON.stringify(keys));
}
