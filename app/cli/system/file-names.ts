// File names that are not UTF-8. On Linux a name may be any bytes, and Node decodes an invalid byte as U+FFFD, so the
// name no longer finds its file. Here such a byte is kept as a lone surrogate, as in Python: 0xE9 is U+DCE9.
import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';

const STRAY_BYTE = /([\udc80-\udcff])/gu;
const SURROGATE_BASE = 0xdc00;
const AS_BYTES = { encoding: 'buffer' } as const;

const byteOf = (surrogate: string) => surrogate.charCodeAt(0) - SURROGATE_BASE;

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    name += length ? bytes.toString('utf8', at, at + length) : String.fromCharCode(SURROGATE_BASE + bytes[at]!);
    at += length ?? 1;
  }
  return name;
}

/** The path to pass to `node:fs`: a Buffer of the original bytes if the name is not UTF-8. */
export function systemPath(path: string): string | Buffer {
  if (process.platform === 'win32' || path.search(STRAY_BYTE) < 0) return path;
  // `split` puts the captured surrogates at the odd indexes.
  return Buffer.concat(
    path.split(STRAY_BYTE).map((part, at) => (at % 2 ? Buffer.of(byteOf(part)) : Buffer.from(part))),
  );
}

/** For messages and the `file` column: `caf\xE9.csv`, so that two names never look alike. */
export const shownName = (path: string) =>
  path.replace(STRAY_BYTE, (stray) => `\\x${byteOf(stray).toString(16).toUpperCase()}`);

export function folderEntries(folder: string): fs.Dirent[] {
  const entries = fs.readdirSync(systemPath(folder), { ...AS_BYTES, withFileTypes: true });
  return entries.map((entry) => Object.assign(entry, { name: nameFromBytes(entry.name) }));
}

export const realPath = (path: string) =>
  process.platform === 'win32'
    ? fs.realpathSync(path)
    : nameFromBytes(fs.realpathSync.native(systemPath(path), AS_BYTES));

export const linkTarget = (path: string) => nameFromBytes(fs.readlinkSync(systemPath(path), AS_BYTES));

export const currentFolder = () => (process.cwd().includes('\uFFFD') ? realPath('.') : process.cwd());

/** `process.argv` with the bytes that are not UTF-8 restored from /proc, where Linux still has them. */
export function commandLine(): string[] {
  const { argv } = process;
  if (!argv.some((word) => word.includes('\uFFFD')) || !fs.existsSync('/proc/self/cmdline')) return argv;
  const words = nameFromBytes(fs.readFileSync('/proc/self/cmdline')).split('\0').slice(0, -1);
  // /proc also lists Node's own flags, before the script, so the arguments are matched from the end.
  return argv.map((word, at) => (word.includes('\uFFFD') && words.at(at - argv.length)) || word);
}
