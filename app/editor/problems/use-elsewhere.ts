import { useMemo } from 'react';
import { groupBy } from '../../engine/layout/collections.ts';
import { saysOtherKind } from '../layouts/alongside.ts';
import { useStore } from '../model/store.ts';
import type { FileCause } from './file-cause.ts';

// Files that lack different headers need different repairs.
export const keyOf = ({ cause: { code, field, problems } }: FileCause) =>
  JSON.stringify([code, field, code === 'missing-header' && problems[0]!.message.split(', found')[0]]);

/** The causes of problems in the files that are not in view. A cause that affects more files comes first. */
export function useElsewhere(): FileCause[][] {
  const verdicts = useStore((state) => state.verdicts);
  const inView = useStore(({ activeId, isAllShown }) => (isAllShown ? undefined : activeId));
  const layoutId = useStore((state) => state.layoutId);
  return useMemo(() => {
    const fileCauses = [...verdicts.values()]
      .filter((verdict) => verdict.fileId !== inView && (inView === undefined || verdict.layoutId === layoutId))
      .flatMap(({ fileId, layoutId, causes }) =>
        // In a file of another kind every other problem follows from that, so only that cause is listed.
        (causes.some(saysOtherKind) ? causes.filter(saysOtherKind) : causes).map((cause) => ({
          fileId,
          layoutId,
          cause,
        })),
      )
      .filter(({ cause }) => cause.code !== 'unread-header' || inView === undefined);
    const weight = (group: FileCause[]) => (group[0]!.cause.code === 'unread-header' ? 0 : group.length);
    return [...groupBy(fileCauses, (one) => one.layoutId + keyOf(one)).values()].sort((a, b) => weight(b) - weight(a));
  }, [verdicts, inView, layoutId]);
}
