import { wordsOf } from '../text/bytes.ts';
import type { Write } from './writer.ts';

const encoder = new TextEncoder();
/** Short ASCII is copied faster than an encoder is called. */
const SHORT = 24;

/** Gathers output until it is taken: as text, unless a writer has put bytes straight into it. */
export class OutputBuffer {
  length = 0;
  private bytes = new Uint8Array(0);
  private words = wordsOf(this.bytes);
  private text = '';

  readonly write: Write;
  /** Whether a writer may use `reserve`. */
  readonly takesBytes: boolean;

  /** With `passOn`, it gathers nothing. */
  constructor(passOn?: Write) {
    this.takesBytes = !passOn;
    this.write = passOn ?? ((text) => void (this.text += text));
  }

  /** Makes room for so many bytes from `length` on. */
  reserve(count: number): DataView {
    const { text } = this;
    const wanted = this.length + 3 * text.length + count;
    if (wanted > this.bytes.length) {
      const grown = new Uint8Array(2 * wanted);
      grown.set(this.bytes.subarray(0, this.length));
      this.bytes = grown;
      this.words = wordsOf(grown);
    }
    if (text !== '') this.encode(text);
    return this.words;
  }

  /** Bytes that it gives are valid only until more is written. */
  take(): string | Uint8Array {
    const { text } = this;
    if (this.length === 0) {
      this.text = '';
      return text;
    }
    this.reserve(0);
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private encode(text: string): void {
    const { bytes, length } = this;
    let at = 0;
    if (text.length <= SHORT)
      for (let code; at < text.length && (code = text.charCodeAt(at)) < 0x80;) bytes[length + at++] = code;
    this.length += at === text.length ? at : encoder.encodeInto(text, bytes.subarray(length)).written;
    this.text = '';
  }
}
