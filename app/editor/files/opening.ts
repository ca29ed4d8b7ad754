// Opening samples and layouts, wherever they come from. What cannot be opened gets a message, and changes nothing.
import { worker } from '../../worker/client.ts';
import type { Sniffed } from '../../worker/protocol.ts';
import { isReadable, notifyOfFailure } from '../actions/ask.ts';
import { takeFolderLayouts, takeLayouts } from '../layouts/layout-files.ts';
import { canRead, layoutsInUse, shownPath } from '../model/selectors.ts';
import type { Notice, OpenedFile } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { count, someOf } from '../ui/text.ts';
import { equalFilesNotice, findSecondDownloads } from './copies.ts';
import { folderOf } from './folders.ts';
import { identify, type Known } from './identity.ts';
import { closeWithNotice, MAX_TABS } from './showing.ts';

const SNIFFED_AT_ONCE = 50;

export interface Offer extends Pick<OpenedFile, 'folder' | 'origin'> {
  source: File;
}

type Sample = Omit<OpenedFile, 'id' | 'revision' | 'batch'> & Offer & { mergedFrom?: string };

export interface Refusal {
  name: string;
  reason: string;
}

let queue = Promise.resolve();

/**
 * Runs opening tasks one at a time, in order, so that a slow earlier task or the restore cannot finish after a later
 * one.
 */
export const inTurn = (task: () => Promise<unknown>) => (queue = queue.then(task).then(() => {}, notifyOfFailure));

export const openLayout = (file: File) => inTurn(() => takeLayouts([file], true));

function openOffers(offers: Offer[]): Promise<void> {
  const { listRequests } = getState();
  return inTurn(() => takeFiles(offers, [], listRequests));
}

export const openFiles = (files: File[]) =>
  openOffers(files.map((source) => ({ source, folder: folderOf(source), origin: 'disk' })));

export const openPasted = (text: string) =>
  openOffers([{ source: new File([text], 'pasted.txt'), folder: '', origin: 'pasted' }]);

export const stopOpening = () => void dispatch({ type: 'report-opening', opening: undefined });

/** Works through many files a few at a time, with its progress on show. Undefined if the user cancels. */
export async function inParts<From, To>(
  all: From[],
  size: number,
  work: (some: From[]) => Promise<To[]>,
): Promise<To[] | undefined> {
  const done: To[] = [];
  try {
    while (done.length < all.length) {
      dispatch({ type: 'report-opening', opening: { done: done.length, total: all.length } });
      done.push(...(await work(all.slice(done.length, done.length + size))));
      if (!getState().opening) return undefined;
    }
    return done;
  } finally {
    stopOpening();
  }
}

/** Opens samples and layouts. The list of all files stays on screen if it was requested since `listRequests`. */
export async function takeFiles(
  offers: Offer[],
  refusals: Refusal[] = [],
  listRequests = getState().listRequests,
): Promise<void> {
  const kinds = await inParts(offers, SNIFFED_AT_ONCE, (some) => worker.sniff(some.map(({ source }) => source)));
  if (!kinds) return;
  const sorted = sortOut(offers, kinds);
  const samples = sorted.samples.filter((one) => !sorted.repeats.includes(one));
  if (samples.length + sorted.layouts.length > 0) notify(undefined);
  if (samples.some(({ origin }) => origin !== 'example')) leaveExample();

  const given = sorted.layouts.filter(({ folder }) => folder === '').map(({ source }) => source);
  const found = sorted.layouts.filter(({ folder }) => folder !== '').map(({ source }) => source);
  const givenIds = await takeLayouts(given, samples.length === 0);
  const notices = [getState().notice, await takeFolderLayouts(found)];
  // One layout and one file that come together are meant for each other, whether they fit or not.
  if (samples.length === 1 && givenIds.length === 1) samples[0]!.chosenLayout = givenIds[0];
  if (samples.length > 0) notices.push(...(await takeSamples(samples, listRequests)));
  notices.push(repeatsNotice(sorted.repeats), refusalsNotice([...refusals, ...sorted.refusals]));
  notify(combined(notices.filter((notice) => !!notice)));
}

function sortOut(offers: Offer[], kinds: Sniffed[]) {
  const [samples, layouts, refusals]: [Sample[], Offer[], Refusal[]] = [[], [], []];
  for (const [index, offer] of offers.entries()) {
    const [{ name, size, lastModified }, sniffed] = [offer.source, kinds[index]!];
    if (sniffed.kind === 'layout') layouts.push(offer);
    else if (sniffed.kind === 'refused') refusals.push({ name, reason: sniffed.reason });
    else samples.push({ ...offer, name, size, lastModified, digest: sniffed.digest, mergedFrom: sniffed.mergedFrom });
  }
  // An export that was saved among its own files would count their rows twice.
  const exported = new Set([...getState().layouts.values()].flatMap(({ outputs }) => outputs));
  const names = new Set(samples.map(({ name }) => name));
  // So would an old download that the user has replaced with a newer one.
  const replaced = new Set(
    getState().files.flatMap(({ replaced = [], digest }) => replaced.filter((old) => old !== digest)),
  );
  const repeats = samples.filter(
    ({ digest, mergedFrom, name }) =>
      exported.has(digest!) || replaced.has(digest!) || (mergedFrom !== name && names.has(mergedFrom!)),
  );
  return { samples, layouts, refusals, repeats: repeats.length < samples.length ? repeats : [] };
}

async function knownFile(file: OpenedFile): Promise<Known> {
  const { source, origin, isCopy } = file;
  if (origin === 'pasted' || origin === 'example') return { ...file, status: 'live' };
  if (source === 'changed') return { ...file, status: 'gone' };
  if (source === 'not-kept' || isCopy) return { ...file, status: 'unknown' };
  return { ...file, status: (await isReadable(source)) ? 'live' : 'gone' };
}

async function takeSamples(samples: Sample[], listRequests: number): Promise<(Notice | undefined)[]> {
  const { offers, missing } = identify(await Promise.all(getState().files.map(knownFile)), samples);
  const newId = () => Math.floor(Math.random() * 2 ** 52);
  const batch = newId();
  const opened = offers.map(({ offer, is, mayBe }) => {
    // A known file that is opened again by itself, or with only an inner folder, keeps its longer folder path.
    const isInside =
      is && is.folder !== offer.folder && `/${is.folder}`.endsWith(`/${offer.folder}`) && offer.origin === 'disk';
    const place = isInside ? { folder: is.folder, batch: is.batch } : { batch };
    return { ...offer, ...place, id: is?.id ?? newId(), mayReplace: mayBe?.id };
  });
  const gone = getState().files.filter(({ id }) => missing.some((one) => one.id === id));
  dispatch({ type: 'open-files', opened });
  const closing = gone.length > 0 ? closeWithNotice(gone) : undefined;

  const state = getState();
  const fileId = opened.find(({ id }) => id === (state.wanted?.fileId ?? state.activeId))?.id ?? opened[0]!.id;
  dispatch({ type: 'show-file', fileId, keepsList: state.listRequests !== listRequests });
  if (opened.length > MAX_TABS && layoutsInUse(state).length > 0) dispatch({ type: 'show-all' });
  const added = new Set(offers.flatMap(({ is }, at) => (is ? [] : opened[at]!.id)));
  await findSecondDownloads(added);
  return [
    changesNotice(offers),
    closing && { ...closing, lines: [`The folder no longer has ${someOf(gone.map(shownPath)).join(', ')}.`] },
    equalFilesNotice(added),
  ];
}

/** If some of the offered files were open already, lists which of the offers are new, changed or renamed. */
function changesNotice(offers: { offer: Sample; is?: Known }[]): Notice | undefined {
  const namesOf = (test: (offer: Sample, is: Known | undefined) => unknown) =>
    someOf(offers.flatMap(({ offer, is }) => (test(offer, is) ? offer.folder + offer.name : []))).join(', ');
  const changes = {
    New: namesOf((_, is) => !is),
    Changed: namesOf((offer, is) => is && is.digest !== offer.digest),
    Renamed: namesOf((offer, is) => is && is.name !== offer.name),
  };
  const lines = Object.entries(changes).flatMap(([what, names]) => (names ? `${what}: ${names}.` : []));
  const known = offers.filter(({ is }) => is).length;
  return known > 0 && offers.length > 1 && lines.length > 0
    ? { tone: 'info', title: `${count(known, 'file')} ${known === 1 ? 'was' : 'were'} open already`, lines }
    : undefined;
}

function repeatsNotice(repeats: Sample[]): Notice | undefined {
  if (repeats.length === 0) return undefined;
  const run = () => void inTurn(() => takeSamples(repeats, getState().listRequests));
  return {
    tone: 'info',
    title: `Left out: ${someOf(repeats.map(({ folder, name }) => folder + name)).join(', ')}`,
    lines: ['An export or an older version holds rows of the other files, which would count twice.'],
    action: { label: 'Open anyway', run },
  };
}

function refusalsNotice(refusals: Refusal[]): Notice | undefined {
  const [first, second] = refusals;
  if (!second) return first && { tone: 'error', title: `${first.name} was not opened`, lines: [first.reason] };
  const lines = someOf(refusals.map(({ name, reason }) => `${name}: ${reason}`));
  return { tone: 'error', title: `${count(refusals.length, 'file')} were not opened`, lines };
}

/** Only one notice shows at a time, so the last gives the title and the others become its lines. */
function combined(notices: Notice[]): Notice | undefined {
  const last = notices.at(-1);
  const lines = notices.slice(0, -1).flatMap(({ title, lines = [] }) => [`${title}.`, ...lines]);
  const tone = notices.some((one) => one.tone === 'error') ? 'error' : 'info';
  return last && { ...last, tone, lines: [...(last.lines ?? []), ...lines] };
}

/** Closes an example that has not been edited, so that the user's own file starts afresh. */
function leaveExample(): void {
  const { files, order, layouts } = getState();
  const untouched = order.filter((id) => canRead(layouts.get(id)!) && !layouts.get(id)!.isSaved);
  const examples = files.filter(({ origin }) => origin === 'example');
  if (examples.length === 0 || untouched.length === 0) return;
  dispatch({ type: 'close-files', ids: examples.map(({ id }) => id) });
  for (const layoutId of untouched) dispatch({ type: 'stop-using', layoutId });
}
