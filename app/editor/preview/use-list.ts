import { useCallback, useState } from 'react';
import { pathText } from '../../engine/layout/error.ts';
import { worker } from '../../worker/client.ts';
import {
  listAt,
  namesIn,
  startsWith,
  type Preview,
  type PreviewList,
  type PreviewObject,
  type ValuePath,
} from '../../worker/protocol.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import type { FieldInfo } from '../model/state.ts';
import { getState, useStore } from '../model/store.ts';
import { useFieldStyles } from '../ui/field-styles.ts';
import { useAnswer } from '../ui/use-answer.ts';

export interface FoundList {
  path: ValuePath;
  list: PreviewList;
}

export interface ListChoice extends FoundList {
  offered: FoundList[];
  titleOf: (path: ValuePath) => string;
  /** A column's header, from its path inside an item. */
  headerOf: (inside: ValuePath) => string;
  show: (path: ValuePath) => void;
}

const NO_FIELDS: FieldInfo[] = [];

/** Each list, and after it those in its first record. */
function listsIn(value: Preview, path: ValuePath = []): FoundList[] {
  if (value.kind === 'value') return [];
  if (value.kind === 'object') return value.entries.flatMap((entry) => listsIn(entry.value, [...path, entry.name]));
  const first = value.of === 'records' ? value.items[0] : undefined;
  return [{ path, list: value }, ...(first ? listsIn(first.value, [...path, first.index]) : [])];
}

/** The innermost named list on the way to a value. */
function listOn(path: ValuePath | undefined): ValuePath | undefined {
  const index = path?.findLastIndex((step, at) => typeof step === 'number' && typeof path[at - 1] === 'string') ?? -1;
  return index < 0 ? undefined : path!.slice(0, index);
}

export const isOutermost = ({ path }: FoundList) => path.every((step) => typeof step === 'string');

/** The list that a table or chart shows: the card's draft, else the list chosen or pointed into, else the `best`. */
export function useList(
  result: PreviewObject,
  best: (lists: FoundList[]) => FoundList | undefined,
): ListChoice | undefined {
  const styles = useFieldStyles();
  const pointed = useStore((state) => state.pointed);
  const [choice, setChoice] = useState({ path: listOn(pointed), followed: pointed });
  if (pointed !== choice.followed) setChoice({ path: listOn(pointed) ?? choice.path, followed: pointed });

  // A list that is renamed stays the chosen one.
  const fields = useStore(({ view }) => view?.fields ?? NO_FIELDS);
  const [known, setKnown] = useState(fields);
  if (known !== fields) {
    const names = pathOf({ fields }, fieldAt({ fields: known }, namesIn(choice.path ?? []))?.id) ?? [];
    const rest = names.values();
    if (names.length === namesIn(choice.path ?? []).length)
      setChoice({
        ...choice,
        path: choice.path?.map((step) => (typeof step === 'string' ? rest.next().value! : step)),
      });
    setKnown(fields);
  }
  const lists = listsIn(result);
  const key = JSON.stringify(choice.path);
  const isAt = ({ path }: FoundList) => JSON.stringify(path) === key;
  const outer = lists.findLast(({ path }) => choice.path && startsWith(choice.path, path));
  const isInside = !!outer && !isAt(outer);
  const fetched = useAnswer(
    useCallback(async () => {
      if (!isInside) return undefined;
      const path = JSON.parse(key) as ValuePath;
      const list = listAt(result, path) ?? (await worker.items(getState().activeId!, { path, from: 0, count: 1 }));
      return list ? { path, list } : null;
    }, [isInside, key, result]),
  );
  // While an inner list is being fetched for another record, the previous record's list stays on screen.
  const inner = isInside && fetched && startsWith(fetched.path, outer.path) ? fetched : undefined;
  const shown = lists.find(({ path }) => styles(path).isDraft) ?? inner ?? outer ?? best(lists);
  return (
    shown && {
      ...shown,
      offered: lists.includes(shown) ? lists : lists.toSpliced(lists.indexOf(outer!) + 1, 0, shown),
      titleOf: (path) => pathText(styles(path).path),
      headerOf: (inside) =>
        styles([...shown.path, ...inside])
          .path.slice(-inside.length || -1)
          .join('.'),
      show: (path) => setChoice({ path, followed: pointed }),
    }
  );
}
