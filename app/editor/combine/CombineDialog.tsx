import { Download, TriangleAlert } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { proposeCombination, type Source } from '../../engine/layout/edit/column-matching.ts';
import { combined, type Combination } from '../../engine/layout/edit/combining.ts';
import { withKeys } from '../../engine/layout/edit/edits.ts';
import { worker } from '../../worker/client.ts';
import type { FileOverlap, MergePreview } from '../../worker/protocol.ts';
import { editAsIs } from '../actions/edits.ts';
import { downloadData, requestOf } from '../export/data.ts';
import { FirstLines } from '../export/FirstLines.tsx';
import { SameRows, SortKeys } from '../export/RowOrder.tsx';
import { draftOf, forWorker, ownersOf, titleOf } from '../model/selectors.ts';
import { ROOT, type LayoutEntry } from '../model/state.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { placeOf, plainMessage } from '../problems/wording.ts';
import { closeDialog, Dialog } from '../ui/Dialog.tsx';
import { count, number } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { ColumnGrid } from './ColumnGrid.tsx';
import { faultOf } from './combination.ts';
import { layoutsToCombine, sourceName } from './members.ts';
import { overlapsOf, rowsIn } from './overlaps.ts';
import '../inspector/inspector.css';
import '../export/export.css';
import './combine.css';

const DRAFT_KEY = 'combine';

/** What the dialog holds until it is saved or cancelled. `base` is the layouts that it was made for, as JSON. */
interface Unsaved {
  base: string;
  combination: Combination;
}

export default function CombineDialog() {
  const entries = useStore(useShallow(layoutsToCombine));
  const overlaps = useAnswer(useCallback(() => overlapsOf(getState()), []));
  const base = JSON.stringify(entries.map(({ present }) => present.layout));
  return (
    <Dialog
      title="Combine layouts"
      note="Make one table of all the files. Say what each layout puts in each column."
      width={1052}
    >
      {overlaps && entries.length > 0 ? (
        <Combining key={base} {...{ entries, overlaps, base }} />
      ) : (
        <div className="combine" aria-busy />
      )}
    </Dialog>
  );
}

interface Props {
  entries: LayoutEntry[];
  overlaps: FileOverlap[];
  base: string;
}

function Combining({ entries, overlaps, base }: Props) {
  const sources = useMemo(
    () =>
      entries.map((entry): Source => ({
        title: titleOf(entry),
        name: sourceName(getState(), entry),
        layout: entry.present.layout,
        perDownload: overlaps.find(({ layoutId }) => layoutId === entry.id)?.perDownload,
      })),
    [entries, overlaps],
  );
  const layoutId = entries[0]!.id;
  const [combination, setCombination] = useState(() => {
    const unsaved = draftOf<Unsaved>(getState(), layoutId, DRAFT_KEY);
    if (unsaved?.base === base) return unsaved.combination;
    const { columns, options } = proposeCombination(sources);
    return { columns, options: withKeys(options, { same: options.same ?? (rowsIn(overlaps) > 0 || undefined) }) };
  });
  const remember = (draft: Unsaved | undefined) => dispatch({ type: 'set-draft', layoutId, key: DRAFT_KEY, draft });
  function change(next: Combination) {
    setCombination(next);
    remember({ base, combination: next });
  }

  const answer = useAnswer(useCallback(() => trial(entries, combination), [entries, combination]));
  const isCurrent = answer?.combination === combination;
  const { preview, fault } = answer ?? {};
  function finish(saves: boolean) {
    remember(undefined);
    closeDialog();
    if (saves) entries.forEach(({ id }, at) => editAsIs({ layoutId: id, fieldId: ROOT }, () => answer!.layouts![at]!));
  }
  const { columns, options } = combination;
  const keys = {
    headers: columns.map(({ header }) => header),
    options,
    onChange: (next: typeof options) => change({ columns, options: next }),
  };
  const hasFileColumn = options.fileColumn !== false;
  const samples = entries.map(({ id }) => preview?.samples.get(id)?.slice(-answer!.combination.columns.length));
  const warning = fault ?? (preview && conflictIn(preview));
  return (
    <>
      <div className="combine inspector" aria-busy={!isCurrent}>
        <ColumnGrid {...{ sources, combination, samples }} onChange={change} />
        <div className="settings">
          <SameRows {...keys} />
          <SortKeys {...keys} />
          <label className="flag">
            <input
              type="checkbox"
              checked={hasFileColumn}
              onChange={() => keys.onChange(withKeys(options, { fileColumn: hasFileColumn ? false : undefined }))}
            />
            Add a column with the file’s name
          </label>
        </div>
        <FirstLines preview={preview} />
      </div>
      <div className="export-foot">
        <div aria-live="polite">
          <p>{preview && countsIn(preview)}</p>
          <p className={fault ? 'fault' : 'warning'}>
            {warning && <TriangleAlert />}
            {warning}
          </p>
        </div>
        <button className="button" onClick={() => finish(false)}>
          Cancel
        </button>
        <button className="button" disabled={!isCurrent || !!fault} onClick={() => finish(true)}>
          Save
        </button>
        <button
          className="button primary"
          disabled={!isCurrent || !!fault}
          onClick={() => (finish(true), void downloadData({ format: options.format ?? 'csv', form: 'merged' }))}
        >
          <Download /> Save and download
        </button>
      </div>
    </>
  );
}

/** The layouts that the combination makes, and either their table or what is wrong with them. */
async function trial(entries: LayoutEntry[], combination: Combination) {
  const early = faultOf(combination);
  if (early) return { combination, fault: early };
  const state = getState();
  const layouts = combined(
    entries.map(({ present }) => present.layout),
    combination,
  );
  const made = entries.map((entry, at) => ({ ...forWorker(entry), layout: layouts[at]! }));
  const result = await worker.mergePreview(requestOf(state, { format: 'csv', form: 'merged' }), made, ownersOf(state));
  if (!result || !('faults' in result)) return { combination, layouts, preview: result };
  const title = made.find(({ id }) => id === result.layoutId)?.title;
  const { message } = result.faults[0]!;
  return { combination, fault: title ? `In “${title}”: ${message}.` : `This cannot be one table: ${message}.` };
}

function countsIn({ rows, dropped, isWhole }: MergePreview): string {
  const all = isWhole ? count(rows, 'row') : `The first ${number(rows)} rows are shown`;
  return dropped > 0
    ? `${all}, after ${count(dropped, 'repeated row')} ${dropped === 1 ? 'is' : 'are'} left out.`
    : `${all}.`;
}

function conflictIn({ conflicts, conflict }: MergePreview): string | undefined {
  if (!conflict) return undefined;
  const more = conflicts > 1 ? ` (and ${number(conflicts - 1)} more)` : '';
  return `${conflict.name}, ${placeOf(conflict.problem)}: ${plainMessage(conflict.problem)}${more}`;
}
