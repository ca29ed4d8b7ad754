// Decides whether a newly offered file is one of the open files. A browser gives only a file's name and its folders
// within what was dropped, so the contents and the state of the old handle must decide the rest.
import { groupBy } from '../../engine/layout/collections.ts';
import type { OpenedFile } from '../model/state.ts';

type Offered = Pick<OpenedFile, 'name' | 'folder' | 'digest' | 'lastModified' | 'origin'>;

export interface Known extends Offered, Pick<OpenedFile, 'id' | 'batch'> {
  /** `live` is unchanged on disk, and `gone` is changed or deleted. `unknown` is for a file with no handle to check. */
  status: 'live' | 'gone' | 'unknown';
}

interface Identities<Offer> {
  /** The offers, without duplicates. `is` is the known file that an offer replaces, and `mayBe` one that it might. */
  offers: { offer: Offer; is?: Known; mayBe?: Known }[];
  /** The known files that their folder no longer holds. */
  missing: Known[];
}

/** `q1/` may be `year/q1/`, and a file that was picked by itself may be from any folder. */
const mayBeOneFolder = (a: string, b: string) => `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);
const isNear = (a: Offered, b: Offered) => mayBeOneFolder(a.folder, b.folder);
const rootOf = (folder: string) => folder.slice(0, folder.indexOf('/') + 1);

/** Removes duplicates: a file that is dropped together with a folder that contains it is offered twice. */
function distinct<Offer extends Offered>(offers: Offer[]): Offer[] {
  const twins = groupBy(offers, ({ name, digest }) => `${digest} ${name}`);
  const repeats = (offer: Offer, other: Offer, isEarlier: boolean) =>
    offer.folder === other.folder
      ? isEarlier
      : other.folder.length > offer.folder.length && isNear(offer, other) && offer.origin !== 'served';
  return offers.filter((offer) => {
    const group = twins.get(`${offer.digest} ${offer.name}`)!;
    const place = group.indexOf(offer);
    return !group.some((other, at) => repeats(offer, other, at < place));
  });
}

export function identify<Offer extends Offered>(known: Known[], all: Offer[]): Identities<Offer> {
  const offers = distinct(all).map((offer): Identities<Offer>['offers'][number] => ({ offer }));
  const free = new Set(known);

  /** Pairs each offer that is left with a known file that has the same key and passes the test. */
  function pair(
    key: (file: Offered) => string,
    test: (old: Known, offer: Offer) => unknown,
    as: 'is' | 'mayBe' = 'is',
  ) {
    const groups = groupBy([...free], key);
    for (const one of offers.filter(({ is }) => !is)) {
      one[as] = groups.get(key(one.offer))?.find((old) => free.has(old) && test(old, one.offer));
      free.delete(one[as]!);
    }
  }
  const byName = ({ name }: Offered) => name;
  const byPath = ({ folder, name }: Offered) => folder + name;

  pair(byPath, (old, offer) => old.digest === offer.digest || (old.origin === 'served' && offer.origin === 'served'));
  pair(byName, (old, offer) => old.digest === offer.digest && isNear(old, offer));

  // A folder counts as reopened if it still holds an unchanged file from before. Its name is not enough, since
  // `bank-a/2031` and `bank-b/2031` both arrive as `2031`.
  const reopened = new Set(
    offers.flatMap(({ offer, is }) => {
      if (!is?.folder || !offer.folder || is.lastModified !== offer.lastModified) return [];
      const around = is.folder.length - offer.folder.length;
      return `${is.batch} ${around < 0 ? rootOf(is.folder) : is.folder.slice(0, around) + rootOf(offer.folder)}`;
    }),
  );
  const isServed = all.some(({ origin }) => origin === 'served');
  const isRelisted = ({ batch, folder, status, origin }: Known) =>
    origin === 'served'
      ? isServed
      : status !== 'live' && [...reopened].some((start) => `${batch} ${folder}`.startsWith(start));
  const isReplaceable = (old: Known) => old.status === 'gone' || isRelisted(old);

  // First the files that changed in place; then those that were renamed or moved, which keeps `lastModified`.
  pair(byPath, isReplaceable);
  pair(byName, (old, offer) => isNear(old, offer) && (isReplaceable(old) || (!old.digest && old.status !== 'live')));
  pair(
    ({ digest }) => `${digest}`,
    (old, offer) =>
      isReplaceable(old) || (old.status === 'unknown' && old.lastModified === offer.lastModified && isNear(old, offer)),
  );
  const missing = [...free].filter(isRelisted);
  pair(
    byName,
    (old, offer) => old.status === 'unknown' && offer.origin === 'disk' && isNear(old, offer) && !isRelisted(old),
    'mayBe',
  );
  return { offers, missing };
}
