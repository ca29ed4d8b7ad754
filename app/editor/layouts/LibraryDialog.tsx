import { Copy, Download, Library, Pencil, Trash2 } from 'lucide-react';
import { useRef, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { setName } from '../../engine/layout/edit/edits.ts';
import { descendants, fieldTree } from '../../engine/layout/tree.ts';
import { commitName, typeName, useTypedName } from '../actions/names.ts';
import { downloadLayoutFile } from '../export/download.ts';
import { savedLayouts, titleOf } from '../model/selectors.ts';
import { ROOT, type LayoutEntry } from '../model/state.ts';
import { dispatch, useStore } from '../model/store.ts';
import { closeDialog, Dialog } from '../ui/Dialog.tsx';
import { singleClick } from '../ui/clicks.ts';
import { Empty, IconButton } from '../ui/controls.tsx';
import { count } from '../ui/text.ts';
import { remove, takeUp } from './library.ts';
import './layouts.css';

const WHEN = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

export default function LibraryDialog() {
  const library = useStore(useShallow(savedLayouts));
  const [deleted, setDeleted] = useState<{ entry: LayoutEntry; takeBack: () => void }[]>([]);
  // Rows keep their places while the dialog is open, whatever is changed.
  const [order, setOrder] = useState(library.map(({ id }) => id));
  const added = library.map(({ id }) => id).filter((id) => !order.includes(id));
  if (added.length > 0) setOrder([...added, ...order]);
  return (
    <Dialog
      title="Saved layouts"
      note="Each layout is saved in this browser as you work. Download one to keep it anywhere else."
    >
      {library.length + deleted.length === 0 && (
        <Empty icon={<Library />}>None yet. Open a file and name a field.</Empty>
      )}
      <ul className="library">
        {order.map((id) => {
          const [entry, gone] = [library.find((one) => one.id === id), deleted.find(({ entry }) => entry.id === id)];
          if (entry)
            return (
              <Entry
                key={id}
                entry={entry}
                onDelete={() => setDeleted([{ entry, takeBack: remove(entry) }, ...deleted])}
              />
            );
          return (
            gone && (
              <li key={id}>
                <p className="about">“{titleOf(gone.entry)}” is deleted.</p>
                <button className="button small" autoFocus onClick={singleClick(gone.takeBack)}>
                  Bring back
                </button>
              </li>
            )
          );
        })}
      </ul>
    </Dialog>
  );
}

function Entry({ entry, onDelete }: { entry: LayoutEntry; onDelete: () => void }) {
  const { id, sample, fingerprint, updated } = entry;
  const { layout } = entry.present;
  const target = { layoutId: id, fieldId: ROOT };
  const typed = useTypedName(target);
  const isShown = useStore(({ layoutId }) => layoutId === id);
  const isAlongside = useStore(({ order }) => !isShown && order.includes(id));
  const [isRenaming, setRenaming] = useState(false);
  const row = useRef<HTMLLIElement>(null);
  const title = titleOf(entry);
  const facts = [
    count(descendants(fieldTree(layout)).length, 'field'),
    WHEN.format(updated),
    (isShown || isAlongside) && 'in use',
  ];
  return (
    <li ref={row}>
      <div className="about">
        {isRenaming ? (
          <input
            className="text-box"
            aria-label="New name"
            value={typed ?? title}
            onChange={(event) => typeName(target, event.target.value)}
            autoFocus
            onFocus={({ currentTarget }) => currentTarget.select()}
            onBlur={() => {
              commitName(target);
              setRenaming(false);
            }}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' && event.key !== 'Escape') return;
              event.stopPropagation();
              event.preventDefault();
              if (event.key === 'Escape') typeName(target, undefined);
              row.current!.querySelector<HTMLElement>('.icon')!.focus();
            }}
          />
        ) : (
          <strong>{title}</strong>
        )}
        <span>{facts.filter(Boolean).join(' · ')}</span>
      </div>
      {isAlongside ? (
        <button
          className="button small"
          aria-label={`Stop using ${title}`}
          onClick={() => dispatch({ type: 'stop-using', layoutId: id })}
        >
          Stop using
        </button>
      ) : (
        <button
          className="button small"
          aria-label={`Open ${title}`}
          onClick={() => {
            if (!isShown) takeUp(entry);
            closeDialog();
          }}
        >
          Open
        </button>
      )}
      <IconButton label={`Rename ${title}`} onPress={() => setRenaming(true)}>
        <Pencil />
      </IconButton>
      <IconButton
        label={`Duplicate ${title}`}
        onPress={() =>
          dispatch({ type: 'save-layout', layout: setName(layout, `${title} (copy)`), sample, fingerprint })
        }
      >
        <Copy />
      </IconButton>
      <IconButton label={`Download ${title}`} onPress={() => downloadLayoutFile(id, layout, sample)}>
        <Download />
      </IconButton>
      <IconButton label={`Delete ${title}`} onClick={singleClick(onDelete)}>
        <Trash2 />
      </IconButton>
    </li>
  );
}
