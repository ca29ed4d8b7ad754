import { Table2 } from 'lucide-react';
import { useCallback, useState } from 'react';
import { pathText } from '../../engine/layout/error.ts';
import { worker } from '../../worker/client.ts';
import { startsWith, type PreviewList, type PreviewObject, type ValuePath } from '../../worker/protocol.ts';
import { useLooks } from '../store/looks.ts';
import { getState, useStore } from '../store/store.ts';
import { Chooser, Empty } from '../ui/controls.tsx';
import { useAnswer } from '../ui/use-answer.ts';
import { ListTable } from './ListTable.tsx';
import { sizeText } from './summary.ts';

interface Found {
  path: ValuePath;
  list: PreviewList;
}

const outermostLists = ({ entries }: PreviewObject, path: ValuePath = []): Found[] =>
  entries.flatMap(({ name, value }) =>
    value.kind === 'list'
      ? [{ path: [...path, name], list: value }]
      : value.kind === 'object'
        ? outermostLists(value, [...path, name])
        : [],
  );

/** The innermost named list on the way to a value. */
function listOn(path: ValuePath | undefined): ValuePath | undefined {
  const index = path?.findLastIndex((step, at) => typeof step === 'number' && typeof path[at - 1] === 'string') ?? -1;
  return index < 0 ? undefined : path!.slice(0, index);
}

export function TableView({ result }: { result: PreviewObject }) {
  const looks = useLooks();
  const pointed = useStore((state) => state.pointed);
  const [choice, setChoice] = useState({ path: listOn(pointed), followed: pointed });
  if (pointed !== choice.followed) setChoice({ path: listOn(pointed) ?? choice.path, followed: pointed });

  const lists = outermostLists(result);
  const draft = lists.find(({ path }) => looks(path).isDraft);
  const outer =
    draft ??
    lists.find(({ path }) => choice.path && startsWith(choice.path, path)) ??
    lists.findLast(({ list }) => list.of === 'records') ??
    lists.at(-1);
  const innerKey =
    outer && choice.path && startsWith(choice.path, outer.path) && choice.path.length > outer.path.length
      ? JSON.stringify(choice.path)
      : undefined;
  const inner = useAnswer(
    useCallback(async () => {
      if (!innerKey || !result) return undefined;
      const path = JSON.parse(innerKey) as ValuePath;
      const list = await worker.items(getState().activeId!, { path, from: 0, count: 50 });
      return list && { path, list };
    }, [innerKey, result]),
  );
  if (!outer)
    return <Empty icon={<Table2 />}>There is no list yet. Drag over the rows of a table, and name them.</Empty>;

  const shown = inner && JSON.stringify(inner.path) === innerKey ? inner : outer;
  const offered = shown === outer ? lists : [...lists, shown];
  const title = ({ path }: Found) => pathText(looks(path).path);
  const show = (path: ValuePath) => setChoice({ path, followed: pointed });
  return (
    <div className="table-view">
      <div className="table-bar">
        {offered.length > 1 ? (
          <Chooser
            label={`List: ${title(shown)}`}
            options={offered.map((found, index) => ({ id: String(index), label: title(found) }))}
            chosen={String(offered.indexOf(shown))}
            onChoose={(id) => show(offered[Number(id)]!.path)}
          >
            {title(shown)}
          </Chooser>
        ) : (
          <strong>{title(shown)}</strong>
        )}
        <span>{sizeText(shown.list)}</span>
      </div>
      <ListTable key={JSON.stringify(shown.path)} list={shown.list} path={shown.path} onEnter={show} />
    </div>
  );
}
