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
  /** Its line is counted from the top of its page. */
  isPaged: boolean;
}

/** A row of either view, with its line number. */
export function RowFrame({
  row,
  slot,
  data,
  styles,
  isPaged,
  isSelected,
  children,
}: RowPlace & { isSelected: boolean; children: ReactNode }) {
  const group = data?.group && styles(data.group);
  const startsPage = isPaged && data?.line === 1;
  const isOdd = Number(data?.group?.at(-1)) % 2 === 1;
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={classes(
        'grid-row',
        data?.isIgnored && 'ignored',
        group && 'grouped hued',
        isOdd && 'odd',
        startsPage && 'starts-page',
      )}
      style={{ top: slot * ROW_HEIGHT, ...(group && hueStyle(group.hue)) }}
    >
      <div
        role="rowheader"
        className={classes(
          'row-head',
          isSelected && 'selected',
          data?.isUnread && 'unread',
          data?.isHidden && 'is-hidden',
        )}
        title={
          data?.isHidden
            ? 'This row is hidden in the workbook'
            : data?.isUnread
              ? 'No field reads this line'
              : undefined
        }
      >
        {startsPage && <span className="page">p{data.section! + 1}</span>}
        {data?.line}
      </div>
      {children}
    </div>
  );
}
