import { X } from 'lucide-react';
import { withKeys } from '../../engine/layout/edit/edits.ts';
import type { TableExport } from '../../engine/layout/schema/layout.ts';
import { IconButton } from '../ui/controls.tsx';
import { Select, type Choice } from '../ui/Select.tsx';

type Keys = Pick<TableExport, 'same' | 'sort'>;

interface Props<Options extends Keys> {
  headers: string[];
  options: Options;
  onChange: (options: Options) => void;
}

/** The controls for `same`. */
export function SameRows<Options extends Keys>({ headers, options, onChange }: Props<Options>) {
  const { same } = options;
  const set = (next: Keys['same']) => onChange(withKeys(options, { same: next } as Partial<Options>));
  const compared = Array.isArray(same) ? same : headers;
  const names = [...new Set([...headers, ...compared])];
  function toggle(name: string) {
    const next = names.filter((one) => compared.includes(one) !== (one === name));
    set(next.length === headers.length && next.every((one) => headers.includes(one)) ? true : next);
  }
  return (
    <>
      <label className="flag">
        <input type="checkbox" checked={!!same} onChange={({ target }) => set(target.checked || undefined)} />
        Count a row once if several files have it
      </label>
      {same && (
        <div className="line compared" role="group" aria-label="Columns that must agree">
          <span className="label">Compare</span>
          {names.map((name) => (
            <label key={name} className="flag">
              <input
                type="checkbox"
                checked={compared.includes(name)}
                disabled={compared.length === 1 && compared[0] === name}
                onChange={() => toggle(name)}
              />
              {name}
            </label>
          ))}
        </div>
      )}
    </>
  );
}

/** The controls for `sort`: a line for each key, and one more to add the next. */
export function SortKeys<Options extends Keys>({ headers, options, onChange }: Props<Options>) {
  const keys = (options.sort ?? []).map((key) => (typeof key === 'string' ? { by: key } : key));
  function set(next: { by: string; descending?: boolean }[]) {
    const sort = next.map(({ by, descending }) => (descending ? { by, descending } : by));
    onChange(withKeys(options, { sort: sort.length > 0 ? sort : undefined } as Partial<Options>));
  }
  const free = headers.filter((header) => !keys.some(({ by }) => by === header));
  const choicesOf = (names: string[]) => names.map((name): Choice => [name, name]);
  const labelAt = (index: number) => (index === 0 ? 'Sort by' : 'Then by');
  return (
    <>
      {keys.map(({ by, descending }, index) => (
        <Select
          key={index}
          label={labelAt(index)}
          value={by}
          choices={choicesOf([by, ...free])}
          onChange={(name) => set(keys.with(index, { by: name, descending }))}
        >
          <select
            aria-label={`Order of ${by}`}
            value={descending ? 'descending' : 'ascending'}
            onChange={({ target }) => set(keys.with(index, { by, descending: target.value === 'descending' }))}
          >
            <option value="ascending">rising</option>
            <option value="descending">falling</option>
          </select>
          <IconButton label={`Do not sort by ${by}`} onPress={() => set(keys.toSpliced(index, 1))}>
            <X />
          </IconButton>
        </Select>
      ))}
      {free.length > 0 && (
        <Select
          label={labelAt(keys.length)}
          value=""
          choices={[['', 'the order of the files'], ...choicesOf(free)]}
          onChange={(by) => set([...keys, { by }])}
        />
      )}
    </>
  );
}
