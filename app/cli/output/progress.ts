const BAR_WIDTH = 24;
const FIRST_DRAWN_MS = 300;
const REDRAWN_MS = 100;

/** A bar on standard error, if that is a terminal and the work takes a while. */
export class Progress {
  private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;
  private readonly total: { files: number; bytes: number };
  private readonly done = { files: 0, bytes: 0 };
  private due = Date.now() + FIRST_DRAWN_MS;
  private isDrawn = false;
  /** Output on the same terminal has left a line unfinished, which the bar would wipe. */
  private isLineTaken = false;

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
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || this.isLineTaken || Date.now() < this.due) return;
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
    // A line that wraps cannot be drawn over.
    const line = [bar, files, size]
      .filter(Boolean)
      .join('  ')
      .slice(-((this.stream.columns || 80) - 1));
    this.stream.write(`\r${line}\x1b[K`);
    this.isDrawn = true;
    this.due = Date.now() + REDRAWN_MS;
  }

  /** Call before `text` is written to the same terminal. */
  makeWayFor(text: string): void {
    this.clear();
    if (text !== '') this.isLineTaken = !text.endsWith('\n');
  }

  /** Erases the bar. Call before anything else is printed, and at the end. */
  clear(): void {
    if (this.isDrawn) this.stream.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
