// Files that the page's own server has: the examples, and those named on the command line.
import { borrow } from '../layouts/library.ts';
import type { Example } from './examples.ts';
import { inTurn, readLayoutFile, takeFiles, takeLayouts } from './opening.ts';

interface Offer {
  name: string;
  url: string;
}

async function fetchFile({ name, url }: Offer): Promise<File> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${name} could not be loaded.`);
  return new File([await response.blob()], name);
}

export const openExample = ({ files, layout }: Example) =>
  inTurn(async () => {
    const [layoutFile, ...samples] = await Promise.all(
      [layout, ...files].map((name) => fetchFile({ name, url: `examples/${name}` })),
    );
    const read = await readLayoutFile(layoutFile!);
    if (read) borrow(read);
    await takeFiles(samples, true);
  });

/** `gridpick edit FILE` prints an address that ends so, and serves the list of what to open. */
export const isFromCommandLine = location.hash === '#opened';

/** After a reload the files are fetched anew, but the layout is the one that was being edited. */
export async function openFromCommandLine(isResumed: boolean): Promise<void> {
  const { files, layout } = (await (await fetch('opened/index.json')).json()) as { files: Offer[]; layout?: Offer };
  if (layout && !isResumed) await takeLayouts([await fetchFile(layout)]);
  await takeFiles(await Promise.all(files.map(fetchFile)));
}
