import { Table2 } from 'lucide-react';
import type { PreviewObject } from '../../../worker/protocol.ts';
import { Empty } from '../../ui/controls.tsx';
import { useListKey } from '../use-column-ids.ts';
import { isOutermost, useList, type FoundList } from '../use-list.ts';
import { ListTable } from './ListTable.tsx';
import './table.css';

function best(lists: FoundList[]): FoundList | undefined {
  const outermost = lists.filter(isOutermost);
  return outermost.findLast(({ list }) => list.of === 'records') ?? outermost.at(-1);
}

export default function TableView({ result }: { result: PreviewObject }) {
  const choice = useList(result, best);
  const key = useListKey(choice?.path);
  if (!choice)
    return <Empty icon={<Table2 />}>There is no list yet. Drag over the rows of a table, and name them.</Empty>;
  // The same list in another record keeps its order and filters.
  return <ListTable key={key} choice={choice} />;
}
