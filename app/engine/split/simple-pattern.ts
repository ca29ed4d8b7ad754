// Matches the simplest regular expressions straight on the bytes of an ASCII row, many times as fast as RE2
// does in JavaScript. Simple means a sequence of characters and classes, each perhaps repeated, with groups around them:
// `^ +(\S+) pump (\d+)$`. It backtracks, but only within a budget of steps, and then leaves the row to RE2.
import { RE2JS } from 're2js';

export const MATCHED = 1;
export const FAILED = 0;
export const GAVE_UP = -1;
type Outcome = typeof MATCHED | typeof FAILED | typeof GAVE_UP;

/** One class of bytes, repeated. */
interface Step {
  /** 1 for each ASCII byte of the class. */
  accepts: Uint8Array;
  min: number;
  max: number;
  isLazy: boolean;
}

/** A group's bracket, or a character or class with its repeat. Flags, `|` and `\b` are not among these. */
const TOKEN =
  /(?<open>\((?:\?:|\?P?<\w+>|(?!\?)))|(?<close>\))|(?<atom>\\[dDsSwWt]|\\p[A-Z]|\\[ -/:-@[-^`{-~]|\[\^?(?:\\[^\n]|[^\\[\]])+\]|[^\\^$|()[\]{}*+?\0-\x1f\x7f-\uffff])(?:(?<repeat>[*+?]|\{(?<min>0|[1-9]\d*)(?<comma>,(?<max>0|[1-9]\d*)?)?\})(?<lazy>\?)?)?/y;

const UNLIMITED = 2 ** 30 - 1;
const MAX_STEPS = 500;
/** How many bytes a match may look at for each byte of its row. */
const BUDGET_PER_BYTE = 12;

const classes = new Map<string, Uint8Array>();

/** RE2 itself is asked which bytes a class has, so the two cannot disagree. */
function bytesOf(atom: string): Uint8Array {
  let accepts = classes.get(atom);
  if (!accepts) {
    const pattern = atom.length > 1 || atom === '.' ? RE2JS.compile(atom) : undefined;
    const isIn = (character: string) => pattern?.matches(character) ?? character === atom;
    accepts = Uint8Array.from({ length: 128 }, (_, byte) => Number(isIn(String.fromCharCode(byte))));
    if (classes.size < 1000) classes.set(atom, accepts);
  }
  return accepts;
}

/** Undefined unless the pattern, which must be valid, is that simple. */
export function simplePattern(source: string): SimplePattern | undefined {
  const steps: Step[] = [];
  const groups: [number, number][] = [[0, 0]];
  const open: ([number, number] | undefined)[] = [];
  const isAtStart = source.startsWith('^');
  TOKEN.lastIndex = Number(isAtStart);
  let end = TOKEN.lastIndex;
  for (let token; steps.length < MAX_STEPS && (token = TOKEN.exec(source)?.groups); end = TOKEN.lastIndex) {
    const { atom, repeat, comma } = token;
    if (token.open === '(?:') open.push(undefined);
    else if (token.open) open.push((groups[groups.length] = [steps.length, 0]));
    else if (token.close) open.pop()?.splice(1, 1, steps.length);
    else {
      const min = Number(token.min ?? (repeat === '*' || repeat === '?' ? 0 : 1));
      const isOpenEnded = repeat === '*' || repeat === '+' || comma === ',';
      const max = isOpenEnded ? UNLIMITED : Number(token.max ?? token.min ?? 1);
      steps.push({ accepts: bytesOf(atom!), min, max, isLazy: !!token.lazy });
    }
  }
  groups[0]![1] = steps.length;
  const rest = source.slice(end);
  return rest === '' || rest === '$' ? new SimplePattern(steps, groups, isAtStart, rest === '$') : undefined;
}

export class SimplePattern {
  /** Without the whole match, which is group 0. */
  readonly groupCount: number;
  private readonly steps: Step[];
  /** For each group, its first step and the step past it. */
  private readonly groups: [number, number][];
  private readonly isAtStart: boolean;
  private readonly isAtEnd: boolean;
  /** Of the last match: the offset at which each step starts, and that at which the last ends. */
  private readonly offsets: Int32Array;

  constructor(steps: Step[], groups: [number, number][], isAtStart: boolean, isAtEnd: boolean) {
    this.groupCount = groups.length - 1;
    this.steps = steps;
    this.groups = groups;
    this.isAtStart = isAtStart;
    this.isAtEnd = isAtEnd;
    this.offsets = new Int32Array(steps.length + 1);
  }

  start(group: number): number {
    return this.offsets[this.groups[group]![0]]!;
  }

  end(group: number): number {
    return this.offsets[this.groups[group]![1]]!;
  }

  /** Looks for the first match in a range of ASCII bytes. */
  find(bytes: Uint8Array, from: number, to: number): Outcome {
    const { steps, offsets } = this;
    let budget = BUDGET_PER_BYTE * (to - from + steps.length);
    offsets[0] = from;
    for (let index = 0; ;) {
      // Forward: each step takes as many bytes as it may, or if it is lazy as few.
      for (; index < steps.length; index++) {
        const { accepts, min, max, isLazy } = steps[index]!;
        const start = offsets[index]!;
        const limit = Math.min(to, start + (isLazy ? min : max));
        let at = start;
        while (at < limit && accepts[bytes[at]!] === 1) at++;
        budget -= at - start + 1;
        if (at - start < min) break;
        offsets[index + 1] = at;
      }
      if (index === steps.length && (!this.isAtEnd || offsets[index] === to)) return MATCHED;
      // Back: the last step that can takes a byte less, or if it is lazy one more. If none can, the match starts later.
      for (; index > 0 && !this.adjust(index - 1, bytes, to); index--) budget--;
      if (index === 0 && (this.isAtStart || ++offsets[0]! > to)) return FAILED;
      if (--budget < 0) return GAVE_UP;
    }
  }

  private adjust(index: number, bytes: Uint8Array, to: number): boolean {
    const { offsets } = this;
    const { accepts, min, max, isLazy } = this.steps[index]!;
    const end = offsets[index + 1]!;
    const length = end - offsets[index]!;
    const mayChange = isLazy ? length < max && end < to && accepts[bytes[end]!] === 1 : length > min;
    if (mayChange) offsets[index + 1] = isLazy ? end + 1 : end - 1;
    return mayChange;
  }
}
