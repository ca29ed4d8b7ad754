import type { Tile } from '../../../worker/protocol.ts';
import { hueStyle, type FieldStyles } from '../../ui/field-styles.ts';
import { classes } from '../../ui/text.ts';
import { columnIn } from '../selection/pointing.ts';
import { CELL_PADDING, ROW_HEIGHT, textWidth, type Axis } from './geometry.ts';

const MAX_AFTER_ROW = 2;

interface Props {
  tile: Tile;
  /** The rows in view are `first`, which may be cut off, up to `end`. */
  first: number;
  end: number;
  /** The first row over which a tag can be seen whole. */
  from: number;
  viewRight: number;
  columns: Axis;
  isText: boolean;
  styles: FieldStyles;
}

/** A tag's rough width in pixels: its padding plus its letters. */
const widthOf = (tag: string) => 20 + 6.5 * tag.length;

/**
 * Shows each field's name at the first row in view that the field reads. The tag stands after the row's last cell if
 * there is room, and otherwise in small type between the lines, so that it hides no text.
 */
export function Tags({ tile, first, end, from, viewRight, columns, isText, styles }: Props) {
  const seen = new Set<string>();
  const rows = [];
  for (let row = Math.max(from, tile.top); row < end; row++) {
    const data = tile.rows[row - tile.top];
    const fresh = (data?.cells ?? [])
      .flatMap(({ text, marks }, index) =>
        marks
          .filter(({ kind }) => kind === 'value' || kind === 'header')
          .map(({ path, part }) => ({
            ...styles(path),
            left: isText
              ? columns.left(tile.left + columnIn(text, part![0]))
              : columns.left(tile.left + index) + (part ? textWidth(part[0]) - CELL_PADDING / 2 : 0),
          })),
      )
      .concat(data?.group ? { ...styles(data.group), left: columns.left(0) } : [])
      .filter(({ tag, hue }) => !seen.has(tag + hue) && seen.add(tag + hue))
      .sort((a, b) => a.left - b.left);
    if (!data || fresh.length === 0) continue;
    const lastCell = data.cells[data.length - 1 - tile.left];
    const after = isText
      ? columns.left(data.length + 1)
      : Math.max(columns.left(data.length), columns.left(data.length - 1) + textWidth(lastCell?.width ?? 0));
    const hasRoom =
      fresh.length <= MAX_AFTER_ROW && fresh.reduce((right, { tag }) => right + widthOf(tag), after) <= viewRight;
    rows.push(
      <div
        key={row}
        className={classes('tags', !hasRoom && 'between', row === 0 && 'first')}
        style={{ top: (row - first) * ROW_HEIGHT, left: hasRoom ? after : 0 }}
        aria-hidden
      >
        {fresh.map(({ tag, hue, isDraft, left }, index) => (
          <span
            key={index}
            className={classes('tag hued', isDraft && 'draft')}
            style={{
              ...hueStyle(hue),
              ...(!hasRoom && { left, maxWidth: Math.max(24, (fresh[index + 1]?.left ?? left + 180) - left - 2) }),
            }}
          >
            {tag}
          </span>
        ))}
      </div>,
    );
  }
  return rows;
}
