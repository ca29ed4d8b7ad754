// The fast path to JSON: a record's plain text and digits go from its row to the output as bytes, with no string between.
// They are copied eight at a time, and so a few too many, which the next piece then overwrites.
import type { FieldPlan } from '../../plan/plan.ts';
import { IN_VALUES, PLAIN_TEXT, POINTED_DIGITS, type SpanRecord } from '../../read/fast/span-record.ts';
import { shownChildren } from '../../read/sinks/objects.ts';
import type { Row } from '../../split/rows/row.ts';
import { toBytes, wordsOf, ZERO } from '../../text/bytes.ts';
import type { OutputBuffer } from '../output-buffer.ts';
import { objectBrackets, plainJson, type Indent } from './text.ts';

const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const WORD = 8;
const LITERALS = wordsOf(toBytes('null    true    false   '));

export class RecordCopier {
  private readonly buffer: OutputBuffer;
  private readonly slots: number[];
  /** All the text around the values, and where the part before each of them ends, and the last part. */
  private readonly outline: DataView;
  private readonly cuts: number[];

  /** `head` stands before the record and `tail` after it. `lead` is a member to put first in it. */
  constructor(list: FieldPlan, buffer: OutputBuffer, indent: Indent, { head = '', lead = '', tail = '' } = {}) {
    const fields = shownChildren(list);
    const brackets = objectBrackets(list, indent);
    const first = head + (lead && brackets.next() + lead);
    const parts = [...fields.map(({ name }) => brackets.next(name)), brackets.close() + tail];
    let length = toBytes(first).length;
    this.buffer = buffer;
    this.slots = fields.map(({ slot }) => slot);
    this.cuts = parts.map((part) => (length += toBytes(part).length));
    this.outline = wordsOf(toBytes(first + parts.join('') + ' '.repeat(WORD)));
  }

  copy({ row, values, spans }: SpanRecord): void {
    const { buffer, slots, outline, cuts } = this;
    const { bytes, words, isDamaged } = row.content;
    const room = outline.byteLength + row.end - row.start + WORD * (slots.length + 1);
    const mayCopy = !isDamaged && row.end + WORD <= bytes.length;
    let out = buffer.reserve(room);
    let at = copyWords(outline, 0, cuts[0]!, out, buffer.length);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      const form = spans[3 * slot]!;
      const start = spans[3 * slot + 1]!;
      const end = spans[3 * slot + 2]!;
      let next = -1;
      if (form === IN_VALUES) next = copyLiteral(values[slot], out, at);
      else if (mayCopy && form === PLAIN_TEXT) {
        out.setUint8(at, QUOTE);
        next = copyWords(words, start, end, out, at + 1);
        out.setUint8(next++, QUOTE);
      } else if (mayCopy && opensAsPrinted(bytes, start, end))
        next = copyWords(words, start, form === POINTED_DIGITS ? withoutZeros(bytes, end) : end, out, at);
      if (next < 0) {
        buffer.length = at;
        buffer.write(plainJson(form === IN_VALUES ? values[slot] : spanValue(row, form, start, end)));
        out = buffer.reserve(room);
        next = buffer.length;
      }
      at = copyWords(outline, cuts[index]!, cuts[index + 1]!, out, next);
    }
    buffer.length = at;
  }
}

/** Gives where the copy ends. A NaN might change on its way through a double, but no eight bytes of valid UTF-8 are one. */
function copyWords(source: DataView, start: number, end: number, out: DataView, at: number): number {
  for (let from = start, to = at; from < end; from += WORD, to += WORD)
    out.setFloat64(to, source.getFloat64(from, true), true);
  return at + end - start;
}

function copyLiteral(value: unknown, out: DataView, at: number): number {
  const start = value === null ? 0 : value === true ? WORD : value === false ? 2 * WORD : -1;
  return start < 0 ? -1 : copyWords(LITERALS, start, start + (value === false ? 'false' : 'true').length, out, at);
}

/**
 * Up to 15 digits are just what `String()` would give, but for 007, .5 and 0.0000001, and for the zeros after a
 * fraction.
 */
function opensAsPrinted(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  return (
    bytes[first]! > ZERO ||
    (bytes[first] === ZERO && (end === first + 1 || (bytes[first + 1] === POINT && end <= first + 8)))
  );
}

function withoutZeros(bytes: Uint8Array, end: number): number {
  while (bytes[end - 1] === ZERO) end--;
  return bytes[end - 1] === POINT ? end - 1 : end;
}

const spanValue = (row: Row, form: number, start: number, end: number) =>
  form === PLAIN_TEXT ? row.text(start, end) : Number(row.text(start, end));
