import { Languages } from 'lucide-react';
import { pinEncoding, setEncoding } from '../../../engine/layout/edit/edits.ts';
import type { GridFacts } from '../../../worker/protocol.ts';
import { edit } from '../../actions/edits.ts';
import { layoutOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { Chooser } from '../../ui/controls.tsx';
import { SplitMenu } from './SplitMenu.tsx';

const ENCODINGS = [
  { id: 'utf-8', name: 'UTF-8' },
  { id: 'utf-16le', name: 'UTF-16' },
  { id: 'utf-16be', name: 'UTF-16 BE' },
  { id: 'windows-1252', name: 'Windows-1252', script: 'Western' },
  { id: 'windows-1250', name: 'Windows-1250', script: 'Central European' },
  { id: 'windows-1251', name: 'Windows-1251', script: 'Cyrillic' },
  { id: 'windows-1253', name: 'Windows-1253', script: 'Greek' },
  { id: 'windows-1254', name: 'Windows-1254', script: 'Turkish' },
  { id: 'windows-1255', name: 'Windows-1255', script: 'Hebrew' },
  { id: 'windows-1256', name: 'Windows-1256', script: 'Arabic' },
  { id: 'windows-1257', name: 'Windows-1257', script: 'Baltic' },
  { id: 'windows-874', name: 'Windows-874', script: 'Thai' },
  { id: 'macintosh', name: 'Mac Roman', script: 'Western' },
  { id: 'shift_jis', name: 'Shift_JIS', script: 'Japanese' },
  { id: 'euc-jp', name: 'EUC-JP', script: 'Japanese' },
  { id: 'gbk', name: 'GBK', script: 'Chinese' },
  { id: 'big5', name: 'Big5', script: 'Traditional Chinese' },
  { id: 'euc-kr', name: 'EUC-KR', script: 'Korean' },
];

const OPTIONS = [
  { id: 'detected', label: 'Detected for each file' },
  ...ENCODINGS.map(({ id, name, script }) => ({ id, label: script ? `${name} (${script})` : name })),
];

export function FileSettings({ fileId, grid }: { fileId: number; grid: GridFacts }) {
  const pinnedEncoding = useStore((state) => layoutOf(state).encoding);
  const encodingName = ENCODINGS.find(({ id }) => id === grid.encoding)?.name ?? grid.encoding;
  // If a legacy encoding was detected, the choice applies only to files that are not Unicode. If UTF-8 or UTF-16 was
  // detected, the choice overrules that, and so applies to every file.
  const choose = (encoding: string | undefined) =>
    edit((layout) =>
      pinEncoding(setEncoding(layout, encoding), grid.encoding.startsWith('utf-') ? undefined : encoding),
    );
  return (
    <div className="file-settings">
      <span aria-hidden>Split by</span>
      <SplitMenu fileId={fileId} grid={grid} />
      {!grid.document && (
        <>
          <span aria-hidden>Encoding</span>
          <Chooser
            label={`Encoding: ${encodingName}`}
            options={OPTIONS}
            chosen={pinnedEncoding ?? 'detected'}
            onChoose={(id) => choose(id === 'detected' ? undefined : id)}
          >
            <Languages className="when-narrow" />
            <span className="when-wide">{encodingName}</span>
          </Chooser>
        </>
      )}
    </div>
  );
}
