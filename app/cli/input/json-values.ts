// The values of a JSON array or of NDJSON, one at a time, from text of any length.
import { parse } from 'lossless-json';

export interface JsonValue {
  text: string;
  line: number;
  /** The most brackets that are open at once. */
  depth: number;
}

/** Keeps all digits: a number that a double would change, such as `1.50`, becomes a bigint or stays text. */
function parseNumber(digits: string): number | bigint | string {
  const number = Number(digits);
  const mayChange = digits.length >= 15 || /^-?\d+\.\d*0$/.test(digits);
  return !mayChange || String(number) === digits ? number : /^-?\d+$/.test(digits) ? BigInt(digits) : digits;
}

/** As in `JSON.parse`, the last value of a repeated key counts. */
export const parseExactly = (text: string): unknown =>
  parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });

/**
 * Cuts the text into values, at commas or line ends outside brackets and quotes, and leaves parsing to the caller. A
 * streaming JSON parser would stop at the first bad record, and would not know its line.
 */
export class JsonCutter {
  private readonly opensList: boolean;
  private held = '';
  private depth = 0;
  private deepest = 0;
  private state: 'start' | 'between' | 'string' | 'escape' = 'start';
  private isInList = false;
  private line = 1;
  private startLine = 1;

  /** With `opensList`, the items of a top-level array are the values. Without it (NDJSON), the array is one value. */
  constructor(opensList: boolean) {
    this.opensList = opensList;
  }

  cut(text: string): JsonValue[] {
    const values: JsonValue[] = [];
    let from = 0;
    const endValue = (at: number) => {
      const value = this.held + text.slice(from, at);
      const blank = /^\s*/.exec(value)![0];
      if (blank !== value)
        values.push({ text: value, line: this.startLine + blank.split('\n').length - 1, depth: this.deepest });
      [this.held, from, this.startLine, this.deepest] = ['', at + 1, this.line, 0];
    };
    for (let at = 0; at < text.length; at++) {
      const character = text[at]!;
      if (character === '\n') this.line++;
      if (this.state === 'start' && character > ' ') {
        this.state = 'between';
        this.isInList = this.opensList && character === '[';
        if (this.isInList) {
          endValue(at);
          continue;
        }
      }
      // A JSON string cannot hold a line end, so an unclosed string ends here and spoils only its own line.
      if (this.state === 'string' && character === '\n')
        [this.state, this.depth] = ['between', this.isInList ? this.depth : 0];
      if (this.state === 'escape') this.state = 'string';
      else if (this.state === 'string')
        this.state = character === '\\' ? 'escape' : character === '"' ? 'between' : 'string';
      else if (character === '"') this.state = 'string';
      else if (character === '{' || character === '[') this.deepest = Math.max(this.deepest, ++this.depth);
      else if (this.depth > 0) this.depth -= Number(character === '}' || character === ']');
      else if (this.isInList ? character === ',' || character === ']' : character === '\n') {
        endValue(at);
        if (character === ']') [this.isInList, this.state] = [false, 'start'];
      }
    }
    this.held += text.slice(from);
    return values;
  }

  /** The last value. If the array was never closed, it is made invalid JSON, so that the truncation is reported. */
  end(): JsonValue[] {
    const text = this.isInList ? `[${this.held}` : this.held;
    return text.trim() === '' ? [] : [{ text, line: this.startLine, depth: this.deepest }];
  }
}
