import type { View } from '../../../worker/protocol.ts';
import { useStore } from '../../model/store.ts';
import { plainly } from '../view/glyphs.tsx';
import { useRows } from '../view/use-tile.ts';

/** The grid has a workbook's stored values. This says how the workbook shows the selected one. */
export function ShownValue({ fileId, view }: { fileId: number; view: View }) {
  const { row = -1, col = 0 } = useStore(({ selection, isText }) => (isText ? undefined : selection?.anchor)) ?? {};
  const tile = useRows(fileId, view, { top: Math.max(0, row), bottom: row + 1, left: col, right: col + 1 }, false);
  const shown = tile?.top === row ? tile.rows[0]?.cells[col - tile.left]?.shown : undefined;
  return (
    shown !== undefined && (
      <span className="shown-value">
        Shown as <code>{plainly(shown)}</code>
      </span>
    )
  );
}
