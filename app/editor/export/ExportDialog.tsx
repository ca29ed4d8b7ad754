import { ClipboardCopy, Download, TriangleAlert } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { freeName } from '../../engine/layout/edit/edits.ts';
import type { Layout, TableExport } from '../../engine/layout/schema/layout.ts';
import { defaultList } from '../../engine/layout/tables.ts';
import { fieldTree } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { edit, editChecked } from '../actions/edits.ts';
import { problemsIn } from '../files/verdicts.ts';
import { isSame, isWaiting } from '../inspector/control.ts';
import { filesToMerge } from '../model/second-files.ts';
import { draftOf, layoutOf, ownersOf, shownName } from '../model/selectors.ts';
import { ROOT, type LayoutId } from '../model/state.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { plainMessage } from '../problems/wording.ts';
import { closeDialog, Dialog } from '../ui/Dialog.tsx';
import { count } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { ColumnList } from './ColumnList.tsx';
import { ExportSettings, type Files } from './ExportSettings.tsx';
import { FirstLines } from './FirstLines.tsx';
import { copyTable, downloadData, layoutsWith, requestOf } from './data.ts';
import { exportDraft, formatOf, tableOf, withColumns, withExport, type Draft } from './draft.ts';
import '../inspector/inspector.css';
import './export.css';

const DRAFT_KEY = 'export';

/** What the dialog holds, until it is saved or cancelled. */
interface Unsaved {
  /** The layout that the draft was made for, as JSON. In any other layout, the draft's columns may not exist. */
  base: string;
  stored: string | undefined;
  name: string;
  table: TableExport;
}

const usualName = (layout: Layout, list = defaultList(fieldTree(layout))) =>
  freeName(Object.keys(layout.exports ?? {}), list.field.name || 'data');

function opened(layout: Layout, stored: string | undefined) {
  const table = stored === undefined ? {} : layout.exports![stored]!;
  const format = formatOf(table);
  return {
    stored,
    draft: exportDraft(layout, stored ?? usualName(layout), format === 'csv' ? table : { ...table, format }),
  };
}

function resumed(layout: Layout, layoutId: LayoutId) {
  const unsaved = draftOf<Unsaved>(getState(), layoutId, DRAFT_KEY);
  return unsaved?.base === JSON.stringify(layout)
    ? { stored: unsaved.stored, draft: exportDraft(layout, unsaved.name, unsaved.table) }
    : opened(layout, Object.keys(layout.exports ?? {})[0]);
}

/** Whether a new export has no name, columns or dialect of its own. Download does not save such an export. */
const isPlain = (layout: Layout, draft: Draft) =>
  Object.keys(tableOf(draft)).every((key) => ['from', 'format', 'fileColumn'].includes(key)) &&
  [usualName(layout), usualName(layout, draft.list)].includes(draft.name.trim());

interface Outcome {
  layout: Layout;
  choice: { select?: string; export?: string };
  fault?: string;
}

/** The layout with the draft saved in it, the choice that requests that export, and what is wrong with the draft. */
function outcomeOf(layout: Layout, draft: Draft, stored: string | undefined): Outcome {
  const [name, table] = [draft.name.trim(), tableOf(draft)];
  const before = stored === undefined ? undefined : tableOf(opened(layout, stored).draft);
  const isTaken = name !== stored && Object.hasOwn(layout.exports ?? {}, name);
  const fault =
    name === ''
      ? 'The export needs a name.'
      : isTaken
        ? `There is already an export named “${name}”.`
        : table.columns?.length === 0
          ? 'Tick at least one column.'
          : isWaiting(table)
            ? 'Fill in the dashed box.'
            : undefined;
  return {
    layout: name === stored && isSame(table, before) ? layout : withExport(layout, name, table),
    choice: { export: name },
    fault,
  };
}

export default function ExportDialog() {
  const layoutId = useStore((state) => state.layoutId);
  const layout = useStore(layoutOf);
  const [form, setForm] = useState<Files>(() =>
    getState().isAllShown && getState().files.length > 1 ? 'merged' : 'single',
  );
  const [editing, setEditing] = useState(() => resumed(layout, layoutId));
  const { draft } = editing;
  // When an export is deleted, the layout changes before `editing` does, so the name is looked up again.
  const stored = Object.keys(layout.exports ?? {}).find((name) => name === editing.stored);
  const saved = useMemo(() => outcomeOf(layout, draft, stored), [layout, draft, stored]);
  const outcome = useMemo(
    (): Outcome =>
      stored === undefined && isPlain(layout, draft) ? { layout, choice: { select: tableOf(draft).from } } : saved,
    [layout, draft, stored, saved],
  );
  const { format = 'csv', fileColumn } = draft.options;
  const asked = useMemo(
    () => ({
      format,
      form: form === 'own' ? ('merged' as const) : form,
      isOwnOnly: form === 'own',
      omitsFile: fileColumn === false,
      ...outcome.choice,
    }),
    [format, form, fileColumn, outcome],
  );

  const answer = useAnswer(
    useCallback(async () => {
      if (outcome.fault) return undefined;
      const state = getState();
      const used = new Set(filesToMerge(state).map(({ id }) => state.verdicts.get(id)?.layoutId));
      const layouts = layoutsWith(state, outcome.layout);
      const own = layouts.filter(({ id }) => id === layoutId);
      const others = layouts.filter(({ id }) => id !== layoutId && used.has(id));
      return worker.exportPreview(
        requestOf(state, asked),
        layoutId,
        [...own, ...others],
        ownersOf(state),
        state.activeId!,
      );
    }, [outcome, asked, layoutId]),
  );
  const preview = answer && !('faults' in answer) ? answer : undefined;
  const fault =
    outcome.fault ??
    (answer && 'faults' in answer ? `This cannot be written: ${answer.faults[0]!.message}.` : undefined);
  const unfit = preview?.problem && [preview.problem.path, plainMessage(preview.problem)].filter(Boolean).join(': ');
  const warning = [unfit, useWarning(form)].filter(Boolean).join(' ');

  const remember = (unsaved: Unsaved | undefined) =>
    dispatch({ type: 'set-draft', layoutId, key: DRAFT_KEY, draft: unsaved });
  function change(next: Draft) {
    setEditing({ stored, draft: next });
    remember({ base: JSON.stringify(layout), stored, name: next.name, table: tableOf(next) });
  }
  function show(name: string | undefined) {
    remember(undefined);
    setEditing(opened(layoutOf(getState()), name));
  }
  /** All that was changed in the dialog is one step to undo. */
  async function save({ layout: next, choice }: Outcome): Promise<boolean> {
    const isSaved = (await editChecked(() => next, { layoutId, fieldId: ROOT })).length === 0;
    if (isSaved && choice.export !== undefined) remember(undefined);
    if (isSaved) closeDialog();
    return isSaved;
  }
  function cancel() {
    remember(undefined);
    closeDialog();
  }
  function copy() {
    copyTable({ ...asked, form: asked.form === 'zip' ? 'merged' : asked.form }, outcome.layout);
    closeDialog();
  }

  return (
    <Dialog title="Export options" width={1040}>
      <div className="export inspector">
        <ExportSettings
          draft={draft}
          stored={stored}
          form={form}
          onDraft={change}
          onForm={setForm}
          onOpen={show}
          onDelete={() => {
            edit((now) => withExport(now, stored!));
            show(undefined);
          }}
        />
        <ColumnList draft={draft} format={format} onChange={(columns) => change(withColumns(draft, columns))} />
        <FirstLines preview={preview} />
      </div>
      <div className="export-foot">
        <div>
          <p className={fault ? 'fault' : 'warning'} aria-live="polite">
            {(fault ?? warning) && <TriangleAlert />}
            {fault ?? warning}
          </p>
          <p>
            {outcome.layout !== layout &&
              `Download also saves these settings in the layout, as “${draft.name.trim()}”, but not the choice of files.`}
          </p>
        </div>
        <button className="button" onClick={cancel}>
          Cancel
        </button>
        <button className="button" disabled={!!fault || saved.layout === layout} onClick={() => void save(saved)}>
          Save
        </button>
        <button className="button" disabled={!!fault} onClick={copy}>
          <ClipboardCopy /> Copy for a spreadsheet
        </button>
        <button
          className="button primary"
          disabled={!!fault}
          onClick={() => void save(outcome).then((isSaved) => (isSaved ? downloadData(asked) : undefined))}
        >
          <Download /> Download
        </button>
      </div>
    </Dialog>
  );
}

/** A warning about problems that are already known in the files to be exported. */
function useWarning(form: Files): string | undefined {
  const errors = useStore(({ view }) => view?.counts.error ?? 0);
  const files = useStore((state) => state.files);
  const verdicts = useStore((state) => state.verdicts);
  const layoutId = useStore((state) => state.layoutId);
  const failing = files.filter(({ id }) => {
    const verdict = verdicts.get(id);
    return verdict && problemsIn(verdict) > 0 && (form !== 'own' || verdict.layoutId === layoutId);
  });
  if (form === 'single')
    return errors > 0 ? `This file has ${count(errors, 'error')}. What cannot be read is left empty.` : undefined;
  const named = (some: typeof files) =>
    shownName(some[0]!) + (some.length > 1 ? ` and ${count(some.length - 1, 'other file')}` : '');
  const read = failing.filter(({ id }) => verdicts.get(id)!.layoutId !== undefined);
  if (read.length > 0) return `There are problems in ${named(read)}. What cannot be read is left empty.`;
  return failing[0] && `Left out, for lack of a layout: ${named(failing)}.`;
}
