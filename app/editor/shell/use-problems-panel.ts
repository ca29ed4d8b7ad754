import { useEffect, useRef } from 'react';
import { usePanelRef } from 'react-resizable-panels';
import { useStore } from '../model/store.ts';
import { useElsewhere } from '../problems/use-elsewhere.ts';

const SIZES = { filled: '30%', empty: 104 };

/** While there are no problems, their pane leaves its room to the preview. A height that the user has set stays. */
export function useProblemsPanel() {
  const panelRef = usePanelRef();
  const given = useRef<number>(undefined);
  // Undefined while a file is being read, so that the pane does not jump at each edit.
  const hasNoneHere = useStore(({ view, checkProgress }) =>
    view?.progress !== 1 ? undefined : view.causes.length > 0 ? false : checkProgress === undefined || undefined,
  );
  const isEmpty = useElsewhere().length === 0 && hasNoneHere;
  useEffect(() => {
    const panel = panelRef.current;
    if (!panel || isEmpty === undefined) return;
    if (given.current !== undefined && Math.abs(panel.getSize().asPercentage - given.current) > 1) return;
    panel.resize(isEmpty ? SIZES.empty : SIZES.filled);
    given.current = panel.getSize().asPercentage;
  }, [isEmpty, panelRef]);
  return { panelRef, defaultSize: SIZES.filled };
}
