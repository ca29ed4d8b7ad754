import { Languages } from 'lucide-react';
import { setEncoding } from '../../engine/layout/edits.ts';
import type { GridFacts } from '../../worker/protocol.ts';
import { edit } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { Chooser } from '../ui/controls.tsx';
import { SplitMenu } from './SplitMenu.tsx';

const ENCODINGS = [
  { id: 'utf-8', name: 'UTF-8' },
  { id: 'utf-16le', name: 'UTF-16' },
  { id: 'utf-16be', name: 'UTF-16 BE' },
  { id: 'windows-1252', name: 'Windows-1252', script: 'Western' },
  { id: 'windows-1250', name: 'Windows-1250', script: 'Central European' },
  { id: 'windows-1251', name: 'Windows-1251', script: 'Cyrillic' },
  { id: 'macintosh', name: 'Mac Roman', script: 'Western' },
  { id: 'shift_jis', name: 'Shift_JIS', script: 'Japanese' },
  { id: 'gbk', name: 'GBK', script: 'Chinese' },
];

const OPTIONS = [
  { id: 'detected', label: 'Detected for each file' },
  ...ENCODINGS.map(({ id, name, script }) => ({ id, label: script ? `${name} (${script})` : name })),
];

export function FileSettings({ fileId, grid }: { fileId: number; grid: GridFacts }) {
  const pinnedEncoding = useStore(({ layout }) => layout.encoding);
  const encodingName = ENCODINGS.find(({ id }) => id === grid.encoding)?.name ?? grid.encoding;
  return (
    <div className="file-settings">
      <span aria-hidden>Split by</span>
      <SplitMenu fileId={fileId} grid={grid} />
      <span aria-hidden>Encoding</span>
      <Chooser
        label={`Encoding: ${encodingName}`}
        options={OPTIONS}
        chosen={pinnedEncoding ?? 'detected'}
        onChoose={(id) => edit((layout) => setEncoding(layout, id === 'detected' ? undefined : id))}
      >
        <Languages className="when-narrow" />
        <span className="when-wide">{encodingName}</span>
      </Chooser>
    </div>
  );
}
