// Which parts of one line are values, and which words label them. For a line that comes only once this prior is all there
// is to go by: words before a colon are a label, and a word with digits is a value.
import { hasLetter, type Line, type Span } from '../lines/line.ts';
import { cutterOf } from '../lines/splits.ts';
import { hasDigits, isSteady, kindOfText, tokenize, type Token } from '../lines/tokens.ts';

export interface Slot extends Span {
  /** Empty if no words name the value. */
  label: string;
  labelStart: number;
  /** A colon, an equals sign, a row of dots, a gap or a separator sets the label off. */
  isExplicit: boolean;
  /** Its place among the values of its line, where that does not count from the left. */
  key?: string;
}

const MAX_LABEL_WORDS = 12;
const MAX_LOOSE_WORDS = 4;
const CLOSER = /"[^"]*"|^:\w{1,6}:|\.{2,}[\s.]*:?|:=|:+|=+>?/g;
const DURATION = /^\d+ \S+(, \d+ [^\s,]+)+\s*$/;
const LINK = /^(is|are|was)$/;

const known = new WeakMap<Line, Slot[]>();

export function slotsOf(line: Line): Slot[] {
  let slots = known.get(line);
  if (!slots) {
    const isDelimited = line.cutter.separator !== undefined && line.cells.length > 1 && line.cutter.separator !== '\t';
    const boxed =
      !isDelimited &&
      /^\s*\|.*\|.*\|\s*$/.test(line.plain) &&
      line.under(cutterOf({ by: 'delimited', separator: '|' }));
    known.set(
      line,
      (slots = boxed
        ? inCells(boxed)
        : isDelimited && !isSentence(line)
          ? inCells(line)
          : inText(line.plain, line.tokens)),
    );
  }
  return slots;
}

/** In a sentence, a blank follows each comma. */
const isSentence = ({ plain, cutter }: Line) =>
  cutter.separator === ',' && !/,(?! )/.test(plain) && !plain.includes('"');

export function hasOpeningLabel(line: Line): boolean {
  const [slot] = slotsOf(line);
  return (
    !!slot?.isExplicit &&
    slot.labelStart <= line.indent + 2 &&
    /[:=.]/.test(line.plain.slice(slot.labelStart + slot.label.length - 1, slot.start))
  );
}

/**
 * A PDF may print unrelated text at the left of a label and its value, as in `Leeds | Closing balance | 12.00`. Gives
 * the column of such a label, or -1.
 */
function labelBesideText({ row, cells }: Line): number {
  const filled = cells.flatMap((text, col) => (text === '' ? [] : col));
  if (filled.length !== 3 || !row.own?.detailOf(filled[0]!)?.box) return -1;
  const [text, label, value] = filled.map((col) => cells[col]!) as [string, string, string];
  const isText = hasLetter(text) && kindOfText(text) !== 'moment' && !/[:=]$/.test(text);
  return isText && kindOfText(label) === 'word' && hasDigits(kindOfText(value)) ? filled[1]! : -1;
}

function inCells(line: Line): Slot[] {
  const beside = labelBesideText(line);
  if (beside >= 0) {
    const text = line.spans[line.cells.findIndex(Boolean)]!;
    const label = { label: line.cells[beside]!, labelStart: line.spans[beside]!.start, isExplicit: true };
    return [
      { ...text, label: '', labelStart: text.start, isExplicit: false },
      { ...line.spans[line.width - 1]!, ...label },
    ];
  }
  const slots: Slot[] = [];
  let label: Omit<Slot, keyof Span> | undefined;
  line.cells.slice(0, 100).forEach((text, col) => {
    const span = line.spans[col]!;
    if (text === '') return;
    const cell = line.plain.slice(span.start, span.end);
    const isAlone = line.width === col + 1 && !label;
    const own = inText(cell, tokenize(cell)).filter((one) => (one.isExplicit || isAlone) && one.end > one.start);
    const isLabel =
      hasLetter(text) && (/[:=]$/.test(text) || (!label && slots.length === 0 && kindOfText(text) !== 'moment'));
    if (own.length > 0 && (!label || own[0]!.labelStart === 0))
      slots.push(
        ...own.map((one) => ({
          ...one,
          start: span.start + one.start,
          end: span.start + one.end,
          labelStart: span.start + one.labelStart,
        })),
      );
    else if (isLabel) label = { label: text, labelStart: span.start, isExplicit: true };
    else slots.push({ ...span, ...(label ?? { label: '', labelStart: span.start, isExplicit: false }) });
  });
  return slots;
}

function inText(text: string, tokens: Token[]): Slot[] {
  const slots: Slot[] = [];
  for (const { 0: mark, index } of text.matchAll(CLOSER)) {
    const last = slots.at(-1);
    const labelStart = labelBefore(text, tokens, mark, index, last);
    // A value that opens with a bracket runs on to the closing one, past any label inside.
    if (labelStart === undefined || (last && /^\s*\([^()]*$/.test(text.slice(last.start, index)))) continue;
    if (last) last.end = labelStart;
    const label = (mark.length > 2 && mark[0] === ':' ? mark : text.slice(labelStart, index)).trim();
    slots.push({ start: index + mark.length, end: text.length, label, labelStart, isExplicit: true });
  }
  const before = tokens.filter(({ end }) => end <= (slots[0]?.labelStart ?? Infinity));
  const gap = before.findIndex(({ isPadded }) => isPadded);
  const opening = before.slice(0, Math.max(0, gap));
  const isGapLabel =
    opening[0]?.kind === 'word' &&
    /^[^-]/.test(opening[0].text) &&
    opening.every((one) => !hasDigits(one.kind) || isSteady(one.text) || /^\d$/.test(one.text));
  const more = isGapLabel ? afterGaps(text, before, gap) : looseSlots(text, before);
  return [...more, ...slots].map((slot) => trimmed(text, slot));
}

/** Where the label starts that this mark closes. Undefined if it closes none, as in `12:30` or `http://`. */
function labelBefore(
  text: string,
  tokens: Token[],
  mark: string,
  index: number,
  last: Slot | undefined,
): number | undefined {
  if (mark[0] === '"' || /^(::|==)|>$/.test(mark) || (mark === '..' && text[index + 2] !== ' ')) return;
  if (mark.length > 2 && mark[0] === ':') return 0;
  const at = tokens.findLastIndex(({ start }) => start < index);
  const token = tokens[at];
  if (!token || (last && index <= last.start) || (mark[0] === '.' && (last || index + mark.length >= text.length)))
    return;
  const isGlued = /\S/.test(text[index + mark.length] ?? ' ') && mark[0] !== '.';
  // In `a=1,b=2` the label begins inside its word.
  const from = Math.max(
    token.start +
      (/^.*[,;(]|^[<[{]/.exec(
        text.slice(token.start, index).replace(/\([^(]*\)$|\(.*$/, (part) => (part.endsWith(')') ? '' : part)),
      )?.[0].length ?? 0),
    token.start,
  );
  const word = text.slice(from, index).trim();
  if ((last && from < last.start) || (mark === ':' && /^(0\d+|\d{3,})$/.test(word))) return;
  if (isGlued && mark === ':' && index === token.start + token.text.indexOf(':')) {
    const isPartOfValue =
      /^[/\\]|:/.test(text.slice(index + 1, token.end).replace(/\d:\d/g, '')) || /^[\da-f]{1,4}$/i.test(word);
    if (
      isPartOfValue ||
      !/^[\p{L}][-\p{L}_)]*\d?$/u.test(word) ||
      (last && !token.isPadded && !/[,;]$/.test(tokens[at - 1]?.text ?? ''))
    )
      return;
  } else if (isGlued && mark === ':' && token.end > index) return;
  if (isGlued && mark === '=' && token.end > index) return /^[\p{L}_@]/u.test(word) ? from : undefined;

  const isLabelWord = (one: Token, place: number) =>
    one.start >= (last?.start ?? 0) &&
    (!/\d/.test(one.text) ||
      /^\(?\d{1,2}\)?$/.test(one.text) ||
      (place > 0 && one.kind === 'code' && one.text.length < 9) ||
      /^\p{L}{1,5}\d$/u.test(one.text));
  let first = at;
  while (
    from === token.start &&
    first > 0 &&
    at - first < MAX_LABEL_WORDS &&
    isLabelWord(tokens[first - 1]!, first - 1) &&
    !/[,;]$/.test(tokens[first - 1]!.text) &&
    (!tokens[first]!.isPadded || (!last && tokens.slice(0, first).every(({ kind }) => kind === 'word')))
  )
    first--;
  const isSetOff =
    from > token.start || first === 0 || tokens[first]!.isPadded || /[,;]$/.test(tokens[first - 1]!.text);
  if (last) {
    const value = tokens.findIndex(({ end }) => end > last.start);
    // With nothing between them, the words after one label are its value first.
    if (first <= value) {
      if (at - value > 3) return;
      if (at === value) return /\s\s/.test(text.slice(last.start, from)) ? from : undefined;
      first = hasDigits(tokens[value]!.kind) || at === value + 1 || !tokens[value]!.isPadded ? value + 1 : value;
    } else if (!isSetOff && first - value > 3 && mark === ':') return;
  }
  while (first < at && !hasLetter(tokens[first]!.text)) first++;
  const start = first === at ? from : tokens[first]!.start;
  return hasLetter(text.slice(start, index)) && kindOfText(word) !== 'moment' ? start : undefined;
}

/** `Gateway state    up`. Each further gap starts another value. */
function afterGaps(text: string, tokens: Token[], gap: number): Slot[] {
  const label = {
    label: text.slice(tokens[0]!.start, tokens[gap - 1]!.end),
    labelStart: tokens[0]!.start,
    isExplicit: true,
  };
  const starts = tokens.flatMap(({ isPadded }, at) => (isPadded ? at : []));
  return starts.map((at, nth) => ({
    ...label,
    start: tokens[at]!.start,
    end: tokens[(starts[nth + 1] ?? tokens.length) - 1]!.end,
  }));
}

/** In a sentence, the values are words with digits, quoted texts, and what follows `is`. */
function looseSlots(text: string, tokens: Token[]): Slot[] {
  const slots: Slot[] = [];
  const endsPhrase = (at: number) =>
    !tokens[at + 1] || /[,;)]$/.test(tokens[at]!.text) || tokens[at + 1]!.isPadded || tokens[at + 1]!.text[0] === '(';
  const isValue = (at: number) =>
    hasDigits(tokens[at]!.kind) &&
    !(at > 0 && /^\p{L}{1,4}\d$/u.test(tokens[at]!.text) && tokens[at + 1]?.kind === 'word' && !endsPhrase(at));
  let words: Token[] = [];
  let label: Pick<Slot, 'label' | 'labelStart'> | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const isLinked = LINK.test(words.at(-1)?.text ?? '');
    const quoteEnd = token.text[0] === '"' ? text.indexOf('"', token.start + 1) : -1;
    if (isValue(at) || isLinked || quoteEnd > 0) {
      let last = at;
      // A path may have blanks in it.
      if (/^\p{L}:\\/u.test(token.text)) while (!endsPhrase(last)) last++;
      else if (isLinked && DURATION.test(text.slice(token.start))) last = tokens.length - 1;
      else if (quoteEnd > 0) while (tokens[last + 1] && tokens[last]!.end <= quoteEnd) last++;
      else if (isLinked && !(token.kind === 'number' && tokens.slice(at + 1).every(({ kind }) => !hasDigits(kind))))
        while (!endsPhrase(last) && !(hasDigits(token.kind) && token.kind !== 'number')) last++;
      const named = words.slice(-MAX_LOOSE_WORDS - Number(isLinked));
      const follower = tokens[last + 1];
      const opensPhrase = at === 0 || endsPhrase(at - 1);
      if (named.some(({ kind }) => kind === 'word'))
        label = {
          label: text.slice(named[0]!.start, named.at(-1)!.end).replace(/^\(/, ''),
          labelStart: named[0]!.start,
        };
      else if (token.kind === 'number' && opensPhrase && follower?.kind === 'word' && !endsPhrase(last)) {
        let end = last + 1;
        while (!endsPhrase(end) && tokens[end + 1]!.kind === 'word' && end - last < 3) end++;
        label = {
          label: text.slice(follower.start, tokens[end]!.end).replace(/[,;.]$|(?<!\(.*)\)$/, ''),
          labelStart: follower.start,
        };
      }
      slots.push({
        start: token.start,
        end: tokens[last]!.end,
        isExplicit: false,
        ...(label ?? { label: '', labelStart: token.start }),
      });
      [at, words] = [last, []];
    } else words.push(token);
    if (endsPhrase(at) && /[,;]$/.test(tokens[at]!.text)) [words, label] = [[], undefined];
  }
  // As in `Account 1010   Cash at bank`.
  if (slots.length === 1 && slots[0]!.label && words[0]?.isPadded && words.slice(1).every(({ isPadded }) => !isPadded))
    slots.push({
      start: words[0].start,
      end: words.at(-1)!.end,
      label: '',
      labelStart: words[0].start,
      isExplicit: false,
    });
  return slots;
}

/** Without blanks, a closing comma, and quotes or brackets around it all. */
function trimmed(text: string, slot: Slot): Slot {
  const value = text.slice(slot.start, slot.end);
  const lead = /^\s*/.exec(value)![0].length;
  let bare = value.slice(lead).replace(slot.isExplicit ? /[\s,;(|]*$/ : /(?<=\w):$|[\s,;(|]*$/, '');
  const [opens, closes] = [/^[("[]/.test(bare), /[)"\]]$/.test(bare)];
  const isEnclosed = /^"[^"]*"$/.test(bare) || (!slot.isExplicit && /^\([^()]*\)$|^\[[^[\]]*\]$/.test(bare));
  const start = slot.start + lead + Number(isEnclosed || (opens && !slot.isExplicit && !/[)"\]]/.test(bare.slice(1))));
  if (isEnclosed || (closes && !/[("[]/.test(bare.slice(0, -1)))) bare = bare.slice(0, -1);
  return { ...slot, start, end: Math.max(start, slot.start + lead + bare.length) };
}
