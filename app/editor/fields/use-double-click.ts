import { useEffect } from 'react';

const EVENTS = ['mousedown', 'click', 'dblclick'] as const;

/**
 * Calls `onRow` with the key of a double-clicked row. The first click may open the inspector over that row, so the
 * second click is caught wherever it lands.
 */
export function useDoubleClick(onRow: (key: string) => void): void {
  useEffect(() => {
    let key: string | undefined;
    function listen(event: MouseEvent) {
      const target = event.target as Element;
      if (event.detail === 1 && event.type === 'mousedown')
        key = target.closest('button, input')
          ? undefined
          : target.closest<HTMLElement>('.field-tree .field')?.dataset.key;
      if (event.detail !== 2 || key === undefined) return;
      event.preventDefault();
      if (event.type === 'dblclick') onRow(key);
      else if (!target.closest('.field-tree')) event.stopPropagation();
    }
    for (const type of EVENTS) addEventListener(type, listen, true);
    return () => EVENTS.forEach((type) => removeEventListener(type, listen, true));
  }, [onRow]);
}
