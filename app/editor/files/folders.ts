// Lists the files of a folder at any depth, without hidden ones, in natural order (`2` before `10`).

const folders = new WeakMap<File, string>();
const { compare } = new Intl.Collator('en', { numeric: true });

/** Where a file lay within what was dropped or picked: `logs/2031/`. */
export const folderOf = (file: File) => folders.get(file) ?? file.webkitRelativePath.replace(/[^/]*$/, '');

export const pickedFiles = (files: File[]) =>
  files
    .filter(({ webkitRelativePath }) => !webkitRelativePath.includes('/.'))
    .sort((a, b) => compare(a.webkitRelativePath, b.webkitRelativePath));

export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  // Both lists are emptied as soon as the event is over.
  const plain = [...transfer.files];
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory) ? (await Promise.all(entries.map(filesIn))).flat() : plain;
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (!entry.isDirectory) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    folders.set(file, entry.fullPath.replace(/^\/|[^/]*$/g, ''));
    return [file];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const readPart = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let part; (part = await readPart()).length > 0;) entries.push(...part);
  const shown = entries.filter(({ name }) => !name.startsWith('.')).sort((a, b) => compare(a.name, b.name));
  return (await Promise.all(shown.map(filesIn))).flat();
}
