// The candidate for a selection in lines that each label their own values, as `level=info port=80` does.
import { plural } from '../../layout/message.ts';
import { overlap, type Line } from '../lines/line.ts';
import type { Slot } from '../patterns/slots.ts';
import { listField, type Occurrence } from '../suggest/line-fields.ts';
import type { Candidate } from './candidate.ts';
import type { Selected } from './selected.ts';

/** A record for each line like the selected ones, with a field for each label that is selected. */
export function labelledRows(selected: Selected): (() => Candidate[]) | undefined {
  const { context, lines, first, isWholeLines } = selected;
  const { roles } = context;
  const { key, kind, tag } = roles.get(first.row) ?? {};
  if (kind !== 'values' || tag || !lines.every(({ row }) => roles.get(row)?.key === key)) return undefined;

  const isSelected = (line: Line) => (slot: Slot) => selected.spansIn(line).some((span) => overlap(span, slot));
  const [upper, lower] = [first, selected.last].map((line) =>
    roles
      .get(line.row)!
      .slots.filter(isSelected(line))
      .map(({ label }) => label),
  );
  const { slots } = roles.get(first.row)!;
  const labels = upper!.filter((label) => label !== '' && lower!.includes(label));
  const all = context.samples.flatMap((sample) =>
    sample.lines.flatMap((line): Occurrence | [] => {
      const role = roles.get(line.row);
      return role?.key === key
        ? { sample, line, slots: role!.slots.filter(({ label }) => isWholeLines || labels.includes(label)) }
        : [];
    }),
  );
  const own = all.filter((one) => one.sample === selected.sample);
  if (
    own.length < 2 ||
    slots.length < 2 ||
    (!isWholeLines && (labels.length === 0 || !slots.some(({ isExplicit }) => isExplicit)))
  )
    return undefined;

  return () =>
    listField(context, all).map(({ keys, title }) => ({
      keys,
      title,
      cost: 0,
      taken: () => context.samples.map((sample) => all.filter((one) => one.sample === sample)),
      fits: (index) => all.some(({ sample }) => sample === context.samples[index]),
      size: () =>
        plural(
          context.allOf(
            selected.sample,
            own.map(({ line }) => line),
          ).length,
          'row',
        ),
    }));
}
