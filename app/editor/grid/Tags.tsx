import type { Tile } from '../../worker/protocol.ts';
import { hueStyle, type Looks } from '../store/looks.ts';
import { classes } from '../ui/text.ts';
import { ROW_HEIGHT, textWidth, type Axis } from './geometry.ts';

const MOST_IN_ROW = 4;

interface Props {
  tile: Tile;
  /** The rows in view, of which the first may be cut off; and the right edge of the view. */
  first: number;
  end: number;
  viewRight: number;
  columns: Axis;
  isText: boolean;
  looks: Looks;
}

/** Each field's name, beside the first row in view that it reads. It stands after the row's last cell, where it hides nothing. */
export function Tags({ tile, first, end, viewRight, columns, isText, looks }: Props) {
  const seen = new Set<string>();
  const rows = [];
  for (let row = Math.max(first === 0 ? 0 : first + 1, tile.top); row < end; row++) {
    const data = tile.rows[row - tile.top];
    const paths =
      data?.cells.flatMap(({ marks }) =>
        marks.flatMap(({ kind, path }) => (kind === 'value' || kind === 'header' ? [path] : [])),
      ) ?? [];
    const fresh = paths.map(looks).filter(({ tag, hue }) => !seen.has(tag + hue) && seen.add(tag + hue));
    if (!data || fresh.length === 0) continue;
    const lastCell = data.cells[data.length - 1 - tile.left];
    const after = isText
      ? columns.left(data.length + 1)
      : Math.max(columns.left(data.length), columns.left(data.length - 1) + textWidth(lastCell?.width ?? 0));
    rows.push(
      <div key={row} className="tags" style={{ top: (row - first) * ROW_HEIGHT, width: viewRight }} aria-hidden>
        <span style={{ flexBasis: after }} />
        {fresh.slice(0, MOST_IN_ROW).map(({ tag, hue, isDraft }, index) => (
          <span key={index} className={classes('tag hued', isDraft && 'draft')} style={hueStyle(hue)}>
            {tag}
          </span>
        ))}
      </div>,
    );
  }
  return rows;
}
