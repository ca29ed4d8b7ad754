// Lets an append be undone if the process is killed. The journal is a file with the output's old size on its first
// line, followed by the bytes to add. It is removed after the append. A run that finds a journal undoes the half
// append.
import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { systemPath } from '../../system/file-names.ts';
import { identityOf } from '../../system/identity.ts';
import { atExit } from '../../system/temporary.ts';
import { takeTurns } from '../../system/turns.ts';
import { bytesAt, chunksFrom, sizeOf } from './bytes.ts';

/** Asynchronous, so that the timer that keeps the lock fresh can run during a slow flush. */
const flush = promisify(fs.fsync);

/** The journal at `path` for the output `file`, which must be open and locked. */
export class Journal {
  private readonly path: string;
  private readonly filePath: string;
  private readonly file: number;

  constructor(path: string, filePath: string, file: number) {
    this.path = path;
    this.filePath = filePath;
    this.file = file;
  }

  async append(lead: Uint8Array, chunks: Iterable<Uint8Array>): Promise<void> {
    const { size, mode } = fs.fstatSync(this.file);
    const sizeLine = `${size}\n`;
    const journal = fs.openSync(systemPath(this.path), 'wx+', mode & 0o666);
    // If this run is suspended until its lock is stale, another run undoes its work and removes its journal.
    const isOwn = () => identityOf(journal) === undefined || identityOf(journal) === identityOf(this.path);
    const finish = () => isOwn() && this.recover();
    const callOff = atExit(finish);
    try {
      fs.writeFileSync(journal, Buffer.concat([Buffer.from(sizeLine), lead]));
      for (const chunk of chunks) {
        fs.writeFileSync(journal, chunk);
        await takeTurns();
      }
      await flush(journal);
      let end = size;
      for (const chunk of chunksFrom(journal, sizeLine.length)) {
        if (!isOwn() || sizeOf(this.file) !== end) throw new Error('another program wrote to it at the same time');
        fs.writeFileSync(this.file, chunk);
        end += chunk.length;
        await takeTurns();
      }
      await flush(this.file);
    } finally {
      callOff();
      // After a failed write, this takes the rows out again.
      finish();
      fs.closeSync(journal);
    }
  }

  /** Cuts off what an append left unfinished, and removes its journal. */
  recover(): void {
    const path = systemPath(this.path);
    if (!fs.existsSync(path)) return;
    const journal = fs.openSync(path, 'r');
    try {
      const size = this.sizeBeforeHalfAppend(journal);
      // Windows cannot shorten a file through a handle that appends.
      if (size !== undefined) fs.truncateSync(systemPath(this.filePath), size);
    } finally {
      fs.closeSync(journal);
    }
    fs.unlinkSync(path);
  }

  /**
   * The size to cut the file back to. Undefined unless what was added is an unfinished start of the journal's bytes, so
   * that a finished append, or anything that another program has written since, stays.
   */
  private sizeBeforeHalfAppend(journal: number): number | undefined {
    const sizeLine = /^\d+\n/.exec(bytesAt(journal, 0, 20).toString())?.[0];
    if (sizeLine === undefined) return;
    const size = Number(sizeLine);
    const added = sizeOf(this.file) - size;
    if (added <= 0 || added >= sizeOf(journal) - sizeLine.length) return;
    let offset = sizeLine.length;
    for (const chunk of chunksFrom(this.file, size)) {
      if (!chunk.equals(bytesAt(journal, offset, chunk.length))) return;
      offset += chunk.length;
    }
    return size;
  }
}
