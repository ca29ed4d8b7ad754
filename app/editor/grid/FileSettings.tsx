import { setEncoding, setSplit } from '../../engine/layout/edits.ts';
import type { Split } from '../../engine/layout/schema.ts';
import type { GridFacts } from '../../worker/protocol.ts';
import { edit } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { Chooser } from '../ui/controls.tsx';

const SEPARATORS: Record<string, string> = { ',': 'Commas', ';': 'Semicolons', '\t': 'Tabs', '|': 'Bars' };
const KINDS: Record<Split['by'], string> = {
  whitespace: 'Spaces',
  delimited: 'Separator',
  fixed: 'Fixed widths',
  aligned: 'Aligned columns',
  pair: 'Key and value',
  pattern: 'Pattern',
  none: 'Whole lines',
};

const SPLITS = [
  { id: 'spaces', label: 'Spaces' },
  { id: 'gaps', label: 'Two spaces or more' },
  { id: 'detected', label: 'The separator that each file has' },
  ...Object.entries(SEPARATORS).map(([id, label]) => ({ id, label })),
];

const ENCODINGS = [
  { id: 'detected', label: 'Detected for each file' },
  { id: 'utf-8', label: 'UTF-8' },
  { id: 'utf-16le', label: 'UTF-16' },
  { id: 'windows-1252', label: 'Windows-1252' },
];

function idOf(split: Split): string | undefined {
  if (split.by === 'whitespace') return (split.gap ?? 1) > 1 ? 'gaps' : 'spaces';
  return split.by === 'delimited' ? (split.separator ?? 'detected') : undefined;
}

/** Within one kind of split, its other options stay. */
function splitOf(id: string, before: Split): Split {
  if (id === 'spaces' || id === 'gaps')
    return { ...(before.by === 'whitespace' && before), by: 'whitespace', gap: id === 'gaps' ? 2 : undefined };
  return { ...(before.by === 'delimited' && before), by: 'delimited', separator: id === 'detected' ? undefined : id };
}

export function FileSettings({ grid: { split, separator, encoding } }: { grid: GridFacts }) {
  const pinnedEncoding = useStore(({ layout }) => layout.encoding);
  const splitName =
    idOf(split) === 'gaps'
      ? 'Wide gaps'
      : separator === undefined
        ? KINDS[split.by]
        : (SEPARATORS[separator] ?? `“${separator}”`);
  const encodingName = ENCODINGS.find(({ id }) => id === encoding)?.label ?? encoding;
  return (
    <div className="file-settings">
      <span aria-hidden>Split by</span>
      <Chooser
        label={`Split by: ${splitName}`}
        options={SPLITS}
        chosen={idOf(split)}
        onChoose={(id) => edit((layout) => setSplit(layout, splitOf(id, split)))}
      >
        {splitName}
      </Chooser>
      <span aria-hidden>Encoding</span>
      <Chooser
        label={`Encoding: ${encodingName}`}
        options={ENCODINGS}
        chosen={pinnedEncoding ?? 'detected'}
        onChoose={(id) => edit((layout) => setEncoding(layout, id === 'detected' ? undefined : id))}
      >
        {encodingName}
      </Chooser>
    </div>
  );
}
