/** A file's text must not steer the terminal: control characters are shown as their pictures. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (control) => {
    const code = control.charCodeAt(0);
    return control === '\t' ? ' ' : code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD';
  });
}

const BAR_WIDTH = 24;
const FIRST_DRAWN_MS = 300;
const REDRAWN_MS = 100;

/** A bar on standard error, if that is a terminal and the work takes a while. */
export class Progress {
  private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;
  private readonly total: { files: number; bytes: number };
  private readonly done = { files: 0, bytes: 0 };
  private due = Date.now() + FIRST_DRAWN_MS;
  private isDrawn = false;

  /** `bytes` is NaN if it is not known, as for a pipe. */
  constructor(total: { files: number; bytes: number }, stream: Progress['stream'] = process.stderr) {
    this.total = total;
    this.stream = stream;
  }

  finishFile(size: number): void {
    this.done.files++;
    this.done.bytes += size;
    this.show(0);
  }

  /** `offset` is how far into the current file the reading is. */
  show(offset: number): void {
    if (!this.stream.isTTY || Date.now() < this.due) return;
    const { done, total } = this;
    const bytes = done.bytes + offset;
    const share = Math.min(1, total.bytes > 0 ? bytes / total.bytes : done.files / total.files);
    const filled = Math.round(share * BAR_WIDTH);
    const bar =
      total.bytes > 0 || total.files > 1
        ? `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.floor(share * 100)}%`
        : '';
    const files = total.files > 1 ? `${done.files} of ${total.files} files` : '';
    const size = Number.isNaN(bytes) ? '' : `${(bytes / 1e6).toFixed(1)} MB`;
    this.stream.write(`\r${[bar, files, size].filter(Boolean).join('  ')}\x1b[K`);
    this.isDrawn = true;
    this.due = Date.now() + REDRAWN_MS;
  }

  /** Before anything else is printed, and at the end. */
  clear(): void {
    if (this.isDrawn) this.stream.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
