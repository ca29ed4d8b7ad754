import { ArrowUp, Plus, X } from 'lucide-react';
import { useMemo } from 'react';
import { EMPTY_CELL, type Cell, type Combination } from '../../engine/layout/edit/combining.ts';
import type { Source } from '../../engine/layout/edit/column-matching.ts';
import { IconButton } from '../ui/controls.tsx';
import { cellsOffered, withCell, withColumn, withColumnRaised, withNewColumn, withoutColumn } from './combination.ts';

interface Props {
  sources: Source[];
  combination: Combination;
  /** For each layout, a value of each column. */
  samples: (string[] | undefined)[];
  onChange: (combination: Combination) => void;
}

/** The table's columns by the layouts. */
export function ColumnGrid({ sources, combination, samples, onChange }: Props) {
  const offered = useMemo(() => sources.map(({ layout }) => cellsOffered(layout)), [sources]);
  return (
    <div className="column-grid">
      <table aria-label="Columns by layouts">
        <thead>
          <tr>
            <th scope="col">Column</th>
            {sources.map(({ title }, at) => (
              <th key={at} scope="col" title={title}>
                {title}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {combination.columns.map(({ header, cells }, index) => (
            <tr key={index}>
              <td>
                <input
                  className="text-box"
                  aria-label={`Name of column ${index + 1}`}
                  spellCheck={false}
                  value={header}
                  onChange={({ target }) => onChange(withColumn(combination, index, { header: target.value }))}
                />
              </td>
              {cells.map((cell, at) => (
                <td key={at}>
                  <CellBox
                    label={`${header} in ${sources[at]!.title}`}
                    cell={cell}
                    sample={samples[at]?.[index]}
                    {...offered[at]!}
                    onChange={(next) => onChange(withCell(combination, index, at, next))}
                  />
                </td>
              ))}
              <td>
                <IconButton
                  label={`Move ${header} up`}
                  isDisabled={index === 0}
                  onPress={() => onChange(withColumnRaised(combination, index))}
                >
                  <ArrowUp />
                </IconButton>
                <IconButton label={`Remove ${header}`} onPress={() => onChange(withoutColumn(combination, index))}>
                  <X />
                </IconButton>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <button className="button small quiet" onClick={() => onChange(withNewColumn(combination, sources.length))}>
        <Plus /> Add a column
      </button>
    </div>
  );
}

interface CellProps extends ReturnType<typeof cellsOffered> {
  label: string;
  cell: Cell;
  sample: string | undefined;
  onChange: (cell: Cell) => void;
}

const idOf = (cell: Cell) => JSON.stringify(cell);
const textOf = (cell: Cell) => (cell.kind === 'empty' ? '' : cell.text);

function CellBox({ label, cell, sample, fields, formulas, onChange }: CellProps) {
  const known = cell.kind === 'field' && !fields.some((one) => idOf(one) === idOf(cell)) ? [...fields, cell] : fields;
  const isTyped =
    cell.kind === 'constant' || (cell.kind === 'formula' && !formulas.some((one) => idOf(one) === idOf(cell)));
  const optionsOf = (cells: Cell[]) =>
    cells.map((one) => (
      <option key={idOf(one)} value={idOf(one)}>
        {textOf(one)}
      </option>
    ));
  return (
    <div className={`cell-box is-${cell.kind}`}>
      <select
        aria-label={label}
        value={idOf(isTyped ? { ...cell, text: '' } : cell)}
        onChange={({ target }) => onChange(JSON.parse(target.value) as Cell)}
      >
        <option value={idOf(EMPTY_CELL)}>Empty</option>
        <optgroup label="A field">{optionsOf(known)}</optgroup>
        {formulas.length > 0 && <optgroup label="Calculated">{optionsOf(formulas)}</optgroup>}
        <optgroup label="Typed">
          <option value={idOf({ kind: 'constant', text: '' })}>Constant</option>
          <option value={idOf({ kind: 'formula', text: '' })}>Formula</option>
        </optgroup>
      </select>
      {isTyped ? (
        <input
          className={cell.kind === 'formula' ? 'text-box code' : 'text-box'}
          aria-label={`${cell.kind === 'formula' ? 'Formula' : 'Constant'} for ${label}`}
          spellCheck={false}
          value={cell.text}
          onChange={({ target }) => onChange({ ...cell, text: target.value })}
        />
      ) : (
        <span title={sample}>{sample}</span>
      )}
    </div>
  );
}
