import type { ReactNode } from 'react';
import type { TileRow } from '../../../worker/protocol.ts';
import { hueStyle, type FieldStyles } from '../../ui/field-styles.ts';
import { classes } from '../../ui/text.ts';
import { ROW_HEIGHT } from './geometry.ts';

export interface RowPlace {
  row: number;
  /** Its place among the rows in view. */
  slot: number;
  data: TileRow | undefined;
  styles: FieldStyles;
}

/** A row of either view, with its line number. */
export function RowFrame({
  row,
  slot,
  data,
  styles,
  isSelected,
  children,
}: RowPlace & { isSelected: boolean; children: ReactNode }) {
  const group = data?.group && styles(data.group);
  const isOdd = Number(data?.group?.at(-1)) % 2 === 1;
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={classes('grid-row', data?.isIgnored && 'ignored', group && 'grouped hued', isOdd && 'odd')}
      style={{ top: slot * ROW_HEIGHT, ...(group && hueStyle(group.hue)) }}
    >
      <div
        role="rowheader"
        className={classes('row-head', isSelected && 'selected', data?.isUnread && 'unread')}
        title={data?.isUnread ? 'No field reads this line' : undefined}
      >
        {data?.line}
      </div>
      {children}
    </div>
  );
}
