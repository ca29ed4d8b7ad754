// Every format but JSON holds only one list. These messages name the lists left out when no flag has chosen one.
import { exportableLists } from '../../engine/layout/tables.ts';
import { ancestors } from '../../engine/layout/tree.ts';
import type { Finding } from '../../engine/read/problems/problem.ts';
import type { Output } from '../../engine/write/output.ts';

/** The dotted paths of the list that is written and of those left out; undefined if none is left out. */
function listsOf({ table }: Output): { written: string; others: string[] } | undefined {
  if (!table?.list.parent) return;
  const { node } = table.list;
  const around = ancestors(node);
  const others = exportableLists(around.at(-1)!)
    .filter((other) => other !== node && !around.includes(other) && !ancestors(other).includes(node))
    .map(({ path }) => path.join('.'));
  return others.length > 0 ? { written: node.path.join('.'), others } : undefined;
}

/** Only a note, for a layout that the user gave: they know which list it writes by default. */
export function noteOnOtherLists(output: Output, isInSet: boolean): string | undefined {
  const lists = listsOf(output);
  const remedy = isInSet ? 'give the layout an export "from" it' : 'use --select';
  return lists && `the rows are those of ${lists.written}; for another list (${lists.others.join(', ')}), ${remedy}`;
}

/** An error, for a suggested layout: nobody chose the list, so leaving out the others loses data. */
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
