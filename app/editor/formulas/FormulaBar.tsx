import { useMemo, useState, type KeyboardEvent } from 'react';
import { descendants, fieldTree } from '../../engine/layout/tree.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import { versionOf } from '../model/selectors.ts';
import type { Calculation } from '../model/state.ts';
import { getState, useStore } from '../model/store.ts';
import { focusAfterMenu } from '../ui/focus.ts';
import { FormulaInput } from './FormulaInput.tsx';
import {
  acceptCalculation,
  cancelCalculating,
  changeCalculation,
  defaultName,
  FORMULA_BOX,
  typedIn,
  withTyped,
} from './calculating.ts';

const MAKES = {
  formula: { noun: 'A new field', button: 'Add field', example: 'quantity * price' },
  check: { noun: 'A check', button: 'Add check', example: 'net + tax = gross' },
  where: { noun: 'A filter', button: 'Filter', example: 'amount > 100' },
};

const takeFocus = (bar: HTMLElement | null) => focusAfterMenu(bar && bar.querySelector(`#${FORMULA_BOX}`));

export default function FormulaBar({ calculation: { holderId, makes } }: { calculation: Calculation }) {
  const version = useStore(versionOf);
  const { name, text } = useStore(typedIn);
  const [refused, setRefused] = useState<string>();
  const holders = useMemo(() => {
    const root = fieldTree(version.layout);
    return [root, ...descendants(root).filter(({ shape }) => shape === 'records')];
  }, [version]);
  const holder = pathOf(version, holderId)!;
  const { layout, site, nameFault } = withTyped(getState());

  const accept = () => acceptCalculation() || setRefused(text);
  function onKeyDown({ key, target }: KeyboardEvent) {
    if (key === 'Escape') cancelCalculating();
    if (key === 'Enter' && target instanceof HTMLInputElement) accept();
  }

  return (
    <div ref={takeFocus} className="formula-bar" role="group" aria-label="Calculate" onKeyDown={onKeyDown}>
      <div className="line">
        <select
          aria-label="What the formula makes"
          value={makes}
          onChange={({ target }) => changeCalculation({ makes: target.value as typeof makes })}
        >
          {Object.entries(MAKES).map(([kind, { noun }]) => (
            <option key={kind} value={kind} disabled={kind === 'where' && holder.length === 0}>
              {noun}
            </option>
          ))}
        </select>
        <select
          aria-label="Where it is worked out"
          value={holderId}
          onChange={({ target }) => changeCalculation({ holderId: Number(target.value) })}
        >
          {holders.map(({ path }) => (
            <option
              key={path.join('\n')}
              value={fieldAt(version, path)!.id}
              disabled={makes === 'where' && path.length === 0}
            >
              {path.length === 0 ? 'once for the file' : `for each of ${path.join('.')}`}
            </option>
          ))}
        </select>
        {makes !== 'where' && (
          <input
            className="text-box"
            aria-label={makes === 'check' ? 'Name of the check' : 'Name of the new field'}
            aria-invalid={!!nameFault}
            placeholder={makes === 'check' ? 'Name' : `Name: ${defaultName(version.layout, holder)}`}
            spellCheck={false}
            value={name}
            onChange={({ target }) => changeCalculation({}, { name: target.value })}
          />
        )}
      </div>
      <FormulaInput
        id={FORMULA_BOX}
        aria-label="Formula"
        placeholder={`Such as ${MAKES[makes].example}`}
        value={text}
        onChange={(typed) => changeCalculation({}, { text: typed })}
        isFinished={refused === text}
        {...{ site, layout }}
      />
      <div className="line">
        <p className={nameFault && 'fault'} role={nameFault && 'alert'}>
          {nameFault ?? 'Click a column or a field to insert its name.'}
        </p>
        <button className="button small" onClick={cancelCalculating}>
          Cancel
        </button>
        <button className="button small primary" onClick={accept}>
          {MAKES[makes].button}
        </button>
      </div>
    </div>
  );
}
