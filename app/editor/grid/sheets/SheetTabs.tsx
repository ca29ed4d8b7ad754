import { EyeOff, Layers } from 'lucide-react';
import { worker } from '../../../worker/client.ts';
import type { SheetFacts } from '../../../worker/protocol.ts';
import { ask, workOnScreen } from '../../actions/ask.ts';
import { edit } from '../../actions/edits.ts';
import { hasFields, layoutOf, shownSheet } from '../../model/selectors.ts';
import { dispatch, useStore } from '../../model/store.ts';
import { classes } from '../../ui/text.ts';
import './sheets.css';

async function readEverySheet(): Promise<void> {
  const layout = await ask(workOnScreen, (state) =>
    worker.onEverySheet(state.activeId!, layoutOf(state), shownSheet(state)!.rows!.top),
  );
  if (layout) edit(() => layout);
}

/** The sheets of a workbook, under the grid. */
export function SheetTabs({ sheets }: { sheets: SheetFacts[] }) {
  const shown = useStore(shownSheet);
  const isReading = useStore(hasFields);
  const hasSheetList = useStore((state) => layoutOf(state).fields.some(({ each }) => each === 'sheet'));
  const visible = sheets.filter(({ isHidden }) => !isHidden);

  return (
    <div className="sheet-tabs">
      <div role="group" aria-label="Sheets">
        {sheets.map((sheet, index) => (
          <button
            key={index}
            aria-pressed={sheet === shown}
            className={classes(isReading && sheet.isRead && 'read')}
            disabled={!sheet.rows}
            title={sheet.isHidden ? 'This sheet is hidden in the workbook' : undefined}
            onClick={() => dispatch({ type: 'show-sheet', sheet: index })}
          >
            {sheet.isHidden && <EyeOff />}
            {sheet.name}
          </button>
        ))}
      </div>
      {isReading && !hasSheetList && visible.length > 1 && shown?.isRead && (
        <button
          className="button small"
          title="Make a record of these fields for each sheet"
          onClick={() => void readEverySheet()}
        >
          <Layers /> Read every sheet
        </button>
      )}
    </div>
  );
}
