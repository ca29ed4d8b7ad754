import { mainList } from '../../engine/layout/tables.ts';
import { fieldTree } from '../../engine/layout/tree.ts';
import { layoutsToMerge } from '../model/second-files.ts';
import { titleOf } from '../model/selectors.ts';
import type { LayoutEntry, OpenedFile, State } from '../model/state.ts';
import { withoutExtension } from '../ui/text.ts';

/** A matrix has no columns by which it could meet another table. */
export const layoutsToCombine = (state: State) =>
  layoutsToMerge(state).filter(({ present: { layout } }) => mainList(layout, fieldTree(layout)).shape !== 'matrix');

/** What a layout's rows are called in one table: its name, or what its files share, as `quay` in `quay-01.csv`. */
export function sourceName({ files, verdicts }: State, entry: LayoutEntry): string {
  const isOwn = ({ id }: OpenedFile) => verdicts.get(id)?.layoutId === entry.id;
  const [own, others] = [files.filter(isOwn), files.filter((file) => !isOwn(file))];
  const wordsOf = ({ folder, name }: OpenedFile): string[] =>
    (folder + withoutExtension(name)).match(/\p{L}{2,}/gu) ?? [];
  const has = (word: string) => (file: OpenedFile) => wordsOf(file).includes(word);
  const word = own[0] && wordsOf(own[0]).find((one) => own.every(has(one)) && !others.some(has(one)));
  return entry.present.layout.name ?? word ?? titleOf(entry).replace(/ layout$/, '');
}
