// Holds an export until it is downloaded. A large one goes to the browser's private disk, since blobs stay in memory.
import { toBytes } from '../../engine/text/bytes.ts';

const HELD_BYTES = 2 ** 23;
const FOLDER = 'exports';
/** How long a spooled file is kept, since the download reads it after the export has ended. */
const KEPT_MS = 60 * 60_000;

/** The methods used of `FileSystemSyncAccessHandle`, which the DOM types lack. */
interface DiskFile {
  write(bytes: Uint8Array, options: { at: number }): number;
  read(bytes: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  close(): void;
}

interface Disk {
  handle: FileSystemFileHandle;
  file: DiskFile;
  size: number;
}

const folder = async () => (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });

export async function removeOldSpools(): Promise<void> {
  const spools = await folder();
  for await (const name of spools.keys())
    if (Number.parseInt(name) < Date.now() - KEPT_MS) await spools.removeEntry(name);
}

export class Spool {
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private disk: Disk | undefined;
  /** The data that follows the part on disk, if the disk is full or unavailable. */
  private readonly blobs: Blob[] = [];

  add(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? toBytes(data) : data;
    this.held.push(bytes);
    this.heldBytes += bytes.length;
  }

  /** Moves the held data to disk once there is enough of it. Call it regularly during an export. */
  async drain(): Promise<void> {
    if (this.heldBytes < HELD_BYTES) return;
    try {
      while (this.blobs.length === 0 && this.held.length > 0) {
        const [bytes, disk] = [this.held[0]!, (this.disk ??= await openDisk())];
        if (disk.file.write(bytes, { at: disk.size }) !== bytes.length) break;
        disk.size += this.held.shift()!.length;
      }
    } catch {
      // The disk is full or unavailable, so the rest stays in memory.
    }
    if (this.held.length > 0) this.blobs.push(new Blob(this.held as BlobPart[]));
    [this.held, this.heldBytes] = [[], 0];
  }

  async finish(): Promise<Blob> {
    const { disk } = this;
    disk?.file.truncate(disk.size);
    disk?.file.close();
    return new Blob([...(disk ? [await disk.handle.getFile()] : []), ...this.blobs, ...(this.held as BlobPart[])], {
      type: 'application/octet-stream',
    });
  }

  async discard(): Promise<void> {
    if (this.disk) await removeFromDisk(this.disk);
  }
}

export async function removeFromDisk({ file, handle }: Disk): Promise<void> {
  file.close();
  await (await folder()).removeEntry(handle.name);
}

export async function openDisk(): Promise<Disk> {
  const handle = await (await folder()).getFileHandle(`${Date.now()}-${Math.random()}`, { create: true });
  const file = await (handle as unknown as { createSyncAccessHandle(): Promise<DiskFile> }).createSyncAccessHandle();
  return { handle, file, size: 0 };
}
