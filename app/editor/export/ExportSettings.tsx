import { Trash2 } from 'lucide-react';

import { useShallow } from 'zustand/react/shallow';
import { withKeys } from '../../engine/layout/edit/edits.ts';
import { exportableLists } from '../../engine/layout/tables.ts';
import { ancestors } from '../../engine/layout/tree.ts';
import type { ExportRequest, Format } from '../../worker/protocol.ts';
import { Editor } from '../inspector/Editor.tsx';
import { filesToMerge } from '../model/second-files.ts';
import { activeFile, layoutOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { Select, type Choice } from '../ui/Select.tsx';
import { number } from '../ui/text.ts';
import { dialectControl, FORMAT_NAMES, presetOf, PRESETS, withPreset } from './controls.ts';
import { mergedCounts } from './data.ts';
import { exportDraft, type Draft } from './draft.ts';
import { SameRows, SortKeys } from './RowOrder.tsx';

/** Which files are exported. `own` merges only the files of the layout on screen. */
export type Files = ExportRequest['form'] | 'own';

interface Props {
  draft: Draft;
  form: Files;
  /** The name under which the draft is stored, if it is. */
  stored: string | undefined;
  onDraft: (draft: Draft) => void;
  onForm: (form: Files) => void;
  /** Opens the saved export of this name, or with undefined starts a new one. */
  onOpen: (name: string | undefined) => void;
  onDelete: () => void;
}

export function ExportSettings({ draft, form, stored, onDraft, onForm, onOpen, onDelete }: Props) {
  const layout = useStore(layoutOf);
  const files = useStore((state) => filesToMerge(state).length);
  const fileName = useStore((state) => activeFile(state)?.name);
  const { all, own } = useStore(useShallow(mergedCounts));
  const { list, options } = draft;
  const { format = 'csv' } = options;
  const setOptions = (keys: Draft['options']) => onDraft({ ...draft, options: withKeys(options, keys) });
  const root = ancestors(list).at(-1) ?? list;
  const names = Object.keys(layout.exports ?? {});
  const preset = presetOf(options);
  const keys = {
    headers: draft.columns.flatMap(({ column, isOn }) => (isOn ? column.header : [])),
    options,
    onChange: (next: Draft['options']) => onDraft({ ...draft, options: next }),
  };
  return (
    <div className="settings">
      {names.length > 0 && (
        <Select
          label="Start from"
          value={String(names.indexOf(stored!))}
          choices={[...names.entries(), [-1, 'a new export']]}
          onChange={(index) => onOpen(names[Number(index)])}
        >
          {stored !== undefined && (
            <IconButton label={`Delete ${stored}`} onPress={onDelete}>
              <Trash2 />
            </IconButton>
          )}
        </Select>
      )}
      <label className="line">
        <span className="label">Save as</span>
        <input
          className="text-box"
          spellCheck={false}
          value={draft.name}
          onChange={({ target }) => onDraft({ ...draft, name: target.value })}
        />
      </label>
      <Select
        label="A row for"
        value={list.path.join('.')}
        choices={[
          ...exportableLists(root).map(({ path }): Choice => [path.join('.'), `each record of ${path.join('.')}`]),
          ['', 'the whole file'],
        ]}
        onChange={(from) =>
          onDraft(
            exportDraft(
              layout,
              stored === undefined && draft.name === (list.field.name || 'data')
                ? from.split('.').at(-1) || 'data'
                : draft.name,
              { ...withKeys(options, { same: undefined, sort: undefined }), from },
            ),
          )
        }
      />
      {files > 1 && (
        <Select
          label="Files"
          value={form}
          choices={[
            ['single', `only ${fileName}`],
            ['merged', `${all < files ? `${number(all)} of` : 'all'} ${number(files)}, as one table`],
            ...(own < all ? [['own', `this layout’s ${number(own)}, as one table`] as Choice] : []),
            ['zip', `all ${number(files)}, in a zip`],
          ]}
          onChange={(next) => onForm(next as Files)}
        />
      )}
      {(form === 'merged' || form === 'own') && (
        <label className="flag">
          <input
            type="checkbox"
            checked={options.fileColumn !== false}
            onChange={({ target }) => setOptions({ fileColumn: target.checked ? undefined : false })}
          />
          Add a column with the file’s name
        </label>
      )}
      {list.shape !== 'matrix' && (
        <>
          {(form === 'merged' || form === 'own' || options.same) && <SameRows {...keys} />}
          <SortKeys {...keys} />
        </>
      )}
      <Select
        label="Format"
        value={format}
        choices={Object.entries(FORMAT_NAMES)}
        onChange={(next) => setOptions({ format: next as Format })}
      />
      {format === 'csv' && (
        <Select
          label="Dialect"
          value={preset ?? ''}
          choices={[
            ...Object.keys(PRESETS).map((name): Choice => [name, name]),
            ...(preset ? [] : [['', 'Your own'] as Choice]),
          ]}
          onChange={(name) => onDraft({ ...draft, options: withPreset(options, name) })}
        />
      )}
      {format === 'csv' && preset?.startsWith('Excel') && (
        <p className="hint">Excel drops leading zeros when it opens a CSV. A workbook keeps them.</p>
      )}
      <Editor
        control={dialectControl(format)}
        label="Dialect"
        value={options}
        onChange={(next) => onDraft({ ...draft, options: next as Draft['options'] })}
      />
    </div>
  );
}
