// Parses a formula such as `opening + SUM(rows.amount) = closing` into a tree. It knows no fields and no functions.

const MAX_FORMULA_LENGTH = 4000;
const MAX_FORMULA_DEPTH = 64;
/** A chain such as `a + b + c` is as deep a tree as it is long, and all that walks the tree is recursive. */
const MAX_OPERATORS = 300;

/** A range of the formula's text, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

export type Expression = Span &
  (
    | { kind: 'number' | 'text' | 'boolean'; text: string }
    /** The dotted name, without its brackets. */
    | { kind: 'name'; name: string }
    /** An operator is a call too. A function's name is in capitals. */
    | { kind: 'call'; name: string; args: Expression[] }
  );

export class FormulaFault extends Error {
  readonly span: Span;

  constructor(message: string, { start, end }: Span) {
    super(message);
    this.span = { start, end };
  }
}

export interface Token extends Span {
  kind: 'number' | 'text' | 'name' | 'mark' | 'end';
  text: string;
}

const WORD = '[\\p{L}_][\\p{L}\\p{N}\\p{M}_]*';
const PART = `(?:${WORD}|\\[(?:[^\\]]|\\]\\])*\\](?!\\]))`;
const TOKEN = `(?<number>\\d+(?:\\.\\d*)?|\\.\\d+)|(?<text>"(?:[^"]|"")*"(?!"))|(?<name>${PART}(?:\\.${PART})*)|<>|<=|>=|\\S`;

/** From the loosest to the tightest. */
const OPERATORS = [['=', '<>', '<', '<=', '>', '>='], ['&'], ['+', '-'], ['*', '/']];
export const COMPARISONS = OPERATORS[0]!;

/** What people type out of habit, and what to write here. */
const HABITS: Record<string, string> = {
  '"': 'this text has no closing quote',
  '[': 'this name has no closing bracket',
  "'": 'write a text in double quotes',
  '“': 'write a text in straight double quotes',
  ';': 'write a comma between the values of a function',
  '!': 'write <> for “is not”',
  '−': 'write a minus as -',
  '%': 'write a percentage as a fraction, such as 0.19',
};

export function tokensOfFormula(formula: string): Token[] {
  return [...formula.matchAll(new RegExp(TOKEN, 'gu'))].map(({ 0: text, index: start, groups }) => {
    const kind = (['number', 'text', 'name'] as const).find((one) => groups![one] !== undefined) ?? 'mark';
    return { kind, text, start, end: start + text.length };
  });
}

const MAX_KEPT = 2000;
/** The editor checks the whole layout at each edit. */
const parsed = new Map<string, Expression | FormulaFault>();

export function parseFormula(formula: string): Expression | FormulaFault {
  if (formula.length > MAX_FORMULA_LENGTH) {
    const message = `a formula may have ${MAX_FORMULA_LENGTH.toLocaleString('en')} characters at most`;
    return new FormulaFault(message, { start: MAX_FORMULA_LENGTH, end: formula.length });
  }
  if (!parsed.has(formula)) {
    if (parsed.size === MAX_KEPT) parsed.clear();
    parsed.set(
      formula,
      orFault(() => new Parser(formula).whole()),
    );
  }
  return parsed.get(formula)!;
}

export function orFault<T>(work: () => T): T | FormulaFault {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormulaFault) return error;
    throw error;
  }
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;
  private operators = 0;

  constructor(formula: string) {
    const { length } = formula;
    this.tokens = [...tokensOfFormula(formula), { kind: 'end', text: '', start: length, end: length }];
  }

  whole(): Expression {
    // A spreadsheet's formula begins with one.
    this.take('=');
    const expression = this.operation(0);
    if (this.next.kind !== 'end') throw this.unexpected('an operator such as + or =');
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position]!;
  }

  private take(...marks: string[]): Token | undefined {
    return this.next.kind === 'mark' && marks.includes(this.next.text) ? this.tokens[this.position++] : undefined;
  }

  private operation(level: number): Expression {
    if (level === OPERATORS.length) return this.operand();
    let left = this.operation(level + 1);
    for (let mark; (mark = this.take(...OPERATORS[level]!));) {
      if (++this.operators > MAX_OPERATORS)
        throw new FormulaFault(`a formula may have ${MAX_OPERATORS} operators at most`, mark);
      const right = this.operation(level + 1);
      left = { kind: 'call', name: mark.text, args: [left, right], start: left.start, end: right.end };
    }
    return left;
  }

  private operand(): Expression {
    const token = this.next;
    const { kind, text, start, end } = token;
    if (this.take('-')) {
      const inner = this.nested(token, () => this.operand());
      return { kind: 'call', name: '-', args: [inner], start, end: inner.end };
    }
    if (this.take('(')) return { ...this.nested(token, () => this.operation(0)), start, end: this.closing('")"') };
    if (kind === 'mark' || kind === 'end') throw this.unexpected('a name, a number or a text');
    this.position++;
    if (kind === 'number') return { kind, text, start, end };
    if (kind === 'text') return { kind, text: text.slice(1, -1).replaceAll('""', '"'), start, end };
    if (this.take('(')) return this.nested(token, () => this.call(token));
    if (isBoolean(text)) return { kind: 'boolean', text: text.toLowerCase(), start, end };
    return { kind, name: nameOf(text), start, end };
  }

  private call({ text, start }: Token): Expression {
    const args: Expression[] = [];
    if (this.next.text !== ')') {
      do args.push(this.operation(0));
      while (this.take(','));
    }
    return { kind: 'call', name: text.toUpperCase(), args, start, end: this.closing('"," or ")"') };
  }

  private nested(opening: Token, parse: () => Expression): Expression {
    if (++this.depth > MAX_FORMULA_DEPTH)
      throw new FormulaFault(`a formula may nest ${MAX_FORMULA_DEPTH} deep at most`, opening);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private closing(wanted: string): number {
    const bracket = this.take(')');
    if (!bracket) throw this.unexpected(wanted);
    return bracket.end;
  }

  private unexpected(wanted: string): FormulaFault {
    const { kind, text } = this.next;
    const isSecondWord = kind === 'name' && this.tokens[this.position - 1]?.kind === 'name';
    const found = kind === 'end' ? 'the end' : kind === 'text' ? 'a text' : `"${text.slice(0, 40)}"`;
    const hint = isSecondWord ? '; a name of several words goes in brackets, as in [Net amount]' : '';
    return new FormulaFault(
      (kind === 'mark' && HABITS[text]) || `expected ${wanted}, found ${found}${hint}`,
      this.next,
    );
  }
}

const isBoolean = (text: string) => /^(true|false)$/i.test(text);

/** `rows.[Net amount]` gives `rows.Net amount`. */
export const nameOf = (written: string) =>
  written.replace(/\[((?:[^\]]|\]\])*)\]/g, (_, inside: string) => inside.replaceAll(']]', ']'));

/** A dotted name as a formula must have it: the reverse of `nameOf`. */
export function nameInFormula(name: string): string {
  const inBrackets = (part: string) => `[${part.replaceAll(']', ']]')}]`;
  const parts = name.split('.');
  // The dot of a name such as `No. of items` leads into nothing.
  if (isBoolean(name) || parts.some((part) => !/^\S/.test(part))) return inBrackets(name);
  return parts.map((part) => (new RegExp(`^${WORD}$`, 'u').test(part) ? part : inBrackets(part))).join('.');
}

export const textInFormula = (text: string) => `"${text.replaceAll('"', '""')}"`;
