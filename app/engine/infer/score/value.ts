// How many bits an example saves on another value: by its shape, the words around it, its row and its section.
import { hasLetter, type Line, type Span } from '../lines/line.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { hasDigits, kindOfText, shapeOf, type TokenKind } from '../lines/tokens.ts';
import { slotsOf } from '../patterns/slots.ts';
import type { Roles } from '../structure/roles.ts';
import { RowModel } from './row-model.ts';
import { clamp, WEIGHTS } from './weights.ts';

export interface Value extends Span {
  sample: Sample;
  line: Line;
}

const { value: BITS } = WEIGHTS;
const MAX_LINES_UP = 300;

/** The words of a text, with any number as `9`. */
const blurred = (text: string) => text.toLowerCase().replace(/\S*\d\S*/g, '9');
const openingOf = (line: Line | undefined) => blurred(line?.tokens[0]?.text.replace(/([:=]).*/, '$1') ?? '');

function traitsOf({ sample: { lines }, line, start, end }: Value, roles: Roles | undefined) {
  const role = roles?.get(line.row);
  const { plain, tokens } = line;
  const [before, text, after] = [plain.slice(0, start), plain.slice(start, end), plain.slice(end)];
  const slot = (role?.table ? [] : (role?.slots ?? slotsOf(line))).find((one) => one.start <= start && start < one.end);
  const edge = (side: string) =>
    /^\s*$/.test(side) ? '' : /^(\s\s|\t)/.test(side) ? '\t' : /^[\p{L}\p{N}]/u.test(side) ? 'a' : side[0]!;
  const index = indexAt(lines, line.number);
  const above = lines.slice(Math.max(0, index - MAX_LINES_UP), index);
  const [first, last] = [tokens.find((one) => one.end > start), tokens.findLast((one) => one.start < end)];
  return {
    text,
    shape: shapeOf(text),
    kind: kindOfText(text),
    label: slot?.isExplicit && slot.label ? slot.label.toLowerCase() : undefined,
    looseLabel: slot?.label.toLowerCase() || undefined,
    role: role?.key,
    isInTable: role?.kind === 'row',
    previous: /(\p{L}+)[^\p{L}\p{N}]*$/u.exec(before.slice(-80))?.[1]!.toLowerCase(),
    next: /^[^\p{L}\p{N}]*(\p{L}+)/u.exec(after)?.[1]!.toLowerCase(),
    edges: [edge([...before.slice(-2)].reverse().join('') + (before.trim() && '.')), edge(after)],
    left: first?.isPadded || first === tokens[0] ? first?.left : undefined,
    right: first?.isPadded ? last?.right : undefined,
    isOverlong: /\s\s|\t|\p{L}: /u.test(text),
    opening: first === tokens[0] ? undefined : openingOf(line),
    section: [
      openingOf(above.findLast((one) => !one.isBlank && !one.isMarks && one.indent < line.indent)),
      openingOf(above.findLast((one) => !one.isBlank && !/\d/.test(one.plain) && hasLetter(one.plain))),
      openingOf(above.at(-1)),
    ],
  };
}

type Traits = ReturnType<typeof traitsOf>;

const TELLING = ['previous', 'label', 'looseLabel', 'role', 'next', 'opening', 'kind'] as const;

function ofKinds(a: TokenKind, b: TokenKind): number {
  if (a === b) return BITS.kind;
  return a === 'code' || b === 'code' ? 0 : hasDigits(a) && hasDigits(b) ? BITS.otherKind / 2 : BITS.otherKind;
}

function between(example: Traits, other: Traits): number {
  const same = <Key extends keyof Traits>(key: Key) => example[key] !== undefined && example[key] === other[key];
  const isOpen = (edge: string) => edge === '' || edge === '\t' || edge === ' ';
  const edges = example.edges.map((edge, side) => {
    const own = other.edges[side]!;
    return edge === own
      ? BITS.edge
      : own === 'a' || (!isOpen(edge) && !isOpen(own)) || (edge !== ' ' && own === ' ' && side === 1)
        ? BITS.otherEdge
        : isOpen(edge) === isOpen(own)
          ? 0
          : BITS.otherEdge / 2;
  });
  const label =
    example.label !== undefined || other.label !== undefined
      ? same('label')
        ? 2 * BITS.label
        : example.left === 0 && other.left === 0
          ? 0
          : BITS.otherExplicitLabel
      : same('previous')
        ? BITS.label / (example.isInTable ? 3 : 1)
        : example.previous === undefined || example.left !== undefined || example.isInTable
          ? 0
          : BITS.otherLabel;
  return (
    BITS.base +
    (same('shape') ? (example.kind === 'word' ? BITS.shape / 2 : BITS.shape) : 0) +
    ofKinds(example.kind, other.kind) +
    (same('text') ? BITS.sameText : 0) +
    label +
    (example.role === undefined
      ? 0
      : same('role')
        ? BITS.role
        : same('looseLabel')
          ? 0
          : example.isInTable &&
              other.isInTable &&
              same('shape') &&
              example.kind !== 'word' &&
              example.kind !== 'number'
            ? BITS.otherRole / 2
            : BITS.otherRole) +
    (example.looseLabel && other.looseLabel && !same('looseLabel') && example.label === undefined && !example.isInTable
      ? BITS.otherLabel
      : 0) +
    (same('next') ? BITS.follower : 0) +
    edges[0]! +
    edges[1]! +
    (same('left') || same('right') ? BITS.column : example.left === undefined ? 0 : -BITS.column) +
    (same('opening') ? BITS.opening : 0) +
    example.section.reduce(
      (sum, words, at) => sum + (words === other.section[at] ? BITS.section : -BITS.section) / (at + 1),
      0,
    ) +
    (other.isOverlong && !example.isOverlong ? BITS.overlong : 0)
  );
}

/** Gives what the nearest example saves on a value. One that is nearer to a refused example saves nothing. */
export function valueModel(wanted: Value[], refused: Value[] = [], roles?: Roles): (value: Value) => number {
  const modelled = (all: Value[]) =>
    all.map((one) => ({ traits: traitsOf(one, roles), rows: new RowModel([one.line]) }));
  const [good, bad] = [modelled(wanted), modelled(refused)];
  // What all the examples have, and a refused value lacks, is what the user goes by.
  const telling = TELLING.filter(
    (key) =>
      good[0] &&
      good[0].traits[key] !== undefined &&
      good.every(({ traits }) => traits[key] === good[0]!.traits[key]) &&
      bad.some(({ traits }) => traits[key] !== good[0]!.traits[key]),
  );
  const lacking = (traits: Traits) =>
    telling.filter((key) => traits[key] !== good[0]!.traits[key]).length / (telling.length || 1);
  const known = new Map<Line, Map<number, number>>();
  return (value) => {
    const { line, start, end } = value;
    const inLine = known.get(line) ?? known.set(line, new Map()).get(line)!;
    const key = start * 2 ** 20 + end;
    if (!inLine.has(key)) {
      const traits = traitsOf(value, roles);
      const nearest = (models: typeof good) =>
        Math.max(
          ...models.map(
            (one) => between(one.traits, traits) + clamp(BITS.rowShare * one.rows.saving(line), BITS.maxRow),
          ),
        );
      const saving = nearest(good) + BITS.lacksTelling * lacking(traits);
      inLine.set(key, clamp(nearest(bad) > saving ? Math.min(saving, BITS.nearerToRefused) : saving, WEIGHTS.row.max));
    }
    return inLine.get(key)!;
  };
}
