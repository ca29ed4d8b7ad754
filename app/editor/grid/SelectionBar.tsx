import { ChevronDown, Tag } from 'lucide-react';
import { openCard } from '../store/card.ts';
import { useStore } from '../store/store.ts';

export const BAR_SIZE = { width: 132, withMenu: 228, height: 34 };

/** What can be done with the selection, beside it. The keys do the same, so it takes no part in the tab order. */
export function SelectionBar({
  left,
  top,
  onCorrect,
}: {
  left: number;
  top: number;
  onCorrect: (at: DOMRect) => void;
}) {
  const hasFields = useStore(({ layout }) => layout.fields.length > 0);
  return (
    <div className="selection-bar" style={{ left, top }}>
      <button className="name-button" tabIndex={-1} onClick={openCard}>
        <Tag /> Name it <kbd>Enter</kbd>
      </button>
      {hasFields && (
        <button
          className="button small"
          tabIndex={-1}
          aria-haspopup="menu"
          onClick={({ currentTarget }) => onCorrect(currentTarget.getBoundingClientRect())}
        >
          Correct <ChevronDown className="chevron" />
        </button>
      )}
    </div>
  );
}
