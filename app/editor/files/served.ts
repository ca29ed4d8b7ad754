// Files that the page's own server has: the examples, and those named on the command line.
import { readLayoutFile, takeLayouts } from '../layouts/layout-files.ts';
import { layoutsInUse } from '../model/selectors.ts';
import { dispatch, getState } from '../model/store.ts';
import type { Example } from './examples.ts';
import { inParts, inTurn, takeFiles, type Offer, type Refusal } from './opening.ts';

interface Listed {
  name: string;
  folder: string;
  url: string;
}

/** A browser refuses thousands of requests at once. */
const FETCHED_AT_ONCE = 12;

async function fetchFile({ name, url }: Omit<Listed, 'folder'>): Promise<File> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${name} could not be loaded.`);
  return new File([await response.blob()], name, { lastModified: 0 });
}

export const openExample = ({ files, layout, inputs = {} }: Example) =>
  inTurn(async () => {
    const [layoutFile, ...samples] = await Promise.all(
      [layout, ...files].map((name) => fetchFile({ name, url: `examples/${name}` })),
    );
    const layouts = await readLayoutFile(layoutFile!);
    // The layouts of an earlier example were never saved, and would claim this one's files or columns.
    for (const { id, isSaved } of layoutsInUse(getState()))
      if (!isSaved) dispatch({ type: 'stop-using', layoutId: id });
    for (const one of layouts.toReversed()) dispatch({ type: 'use-example', layout: one });
    await takeFiles(samples.map((source) => ({ source, folder: '', origin: 'example' })));
    for (const [name, second] of Object.entries(layouts[0]?.inputs ?? {})) {
      const file = getState().files.find((one) => one.name === inputs[name]);
      if (file) dispatch({ type: 'use-as-input', fileId: file.id, name, layout: second });
    }
  });

/** `gridpick edit FILE` prints an address that ends in `#opened`, and serves the list of files to open. */
export const isFromCommandLine = location.hash === '#opened';

const offerOf = (listed: Listed): Promise<Offer | Refusal> =>
  fetchFile(listed).then(
    (source) => ({ source, folder: listed.folder, origin: 'served' }),
    () => ({ name: listed.folder + listed.name, reason: 'It cannot be read. It may be damaged, or no longer there.' }),
  );

/** After a reload the files are fetched anew, but the layout is the one that was being edited. */
export async function openFromCommandLine(isResumed: boolean): Promise<void> {
  const { files, layout } = (await (await fetch('opened/index.json')).json()) as { files: Listed[]; layout?: Listed };
  if (layout && !isResumed) await takeLayouts([await fetchFile(layout)], false);
  const all = await inParts(files, FETCHED_AT_ONCE, (some) => Promise.all(some.map(offerOf)));
  if (all)
    await takeFiles(
      all.filter((one) => 'source' in one),
      all.filter((one) => 'reason' in one),
    );
}
