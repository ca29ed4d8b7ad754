// Every format but JSON holds one list. This tells of the lists that it leaves out when no flag has chosen one.
import { exportableLists } from '../../engine/layout/tables.ts';
import { ancestors } from '../../engine/layout/tree.ts';
import type { Finding } from '../../engine/read/problems/problem.ts';
import type { Output } from '../../engine/write/output.ts';

/** The dotted paths of the list that is written and of the others; undefined if there are none. */
function listsOf({ table }: Output): { written: string; others: string[] } | undefined {
  if (!table?.list.parent) return;
  const { node } = table.list;
  const around = ancestors(node);
  const others = exportableLists(around.at(-1)!)
    .filter((other) => other !== node && !around.includes(other) && !ancestors(other).includes(node))
    .map(({ path }) => path.join('.'));
  return others.length > 0 ? { written: node.path.join('.'), others } : undefined;
}

/** For a layout that the user gave, and whose default list they know. */
export function noteOnOtherLists(output: Output): string | undefined {
  const lists = listsOf(output);
  return lists && `the rows are those of ${lists.written}; for another list (${lists.others.join(', ')}), use --select`;
}

/** For a suggested layout: nobody chose the list, so the others are lost data. */
export function errorOnOtherLists(output: Output): Finding | undefined {
  const lists = listsOf(output);
  if (!lists) return;
  const { written, others } = lists;
  return {
    code: 'unread',
    message: `Expected one list for this format, found several: ${written} is written, and not ${others.join(', ')}.`,
    hint: `Choose one, as with --select ${others[0]}, or take them all with --format json.`,
  };
}
