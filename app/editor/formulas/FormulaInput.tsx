import { useId, useRef, useState, type ComponentProps, type KeyboardEvent } from 'react';
import { formulaFault } from '../../engine/layout/formula/faults.ts';
import { FUNCTIONS, usageOf } from '../../engine/layout/formula/functions.ts';
import type { FormulaSite } from '../../engine/layout/formula/names.ts';
import type { FormulaFault } from '../../engine/layout/formula/parse.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { keepInSight } from '../ui/scroll.ts';
import { completions, openFunction, type Completion } from './completion.ts';
import './formulas.css';

const CONTEXT = 24;

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  onChange: (text: string) => void;
  site: FormulaSite;
  layout: Layout;
  /** A formula that merely ends too soon is still being typed, and has no fault unless this is set. */
  isFinished?: boolean;
}

/** A box for a formula, with completion, and with any fault shown at its place. */
export function FormulaInput({ value, onChange, site, layout, isFinished, onKeyDown, onBlur, ...props }: Props) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  /** Where the caret was when something was last typed. Undefined once the list is dismissed. */
  const [caret, setCaret] = useState<number>();
  const [active, setActive] = useState(0);
  const before = value.slice(0, caret);
  const offered = caret === undefined ? [] : completions(before, site, layout);
  const found = value.trim() === '' && !isFinished ? undefined : formulaFault(value, site, layout);
  const isEarly = offered.length > 0 || (!isFinished && found?.span.start === value.length);
  const fault = isEarly ? undefined : found;
  const called = openFunction(before);

  function complete({ text }: Completion) {
    onChange(text + value.slice(caret));
    setCaret(text.length);
    requestAnimationFrame(
      () => input.current?.value.length !== text.length && input.current?.setSelectionRange(text.length, text.length),
    );
  }

  function onKey(event: KeyboardEvent<HTMLInputElement>) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (offered.length === 0) return onKeyDown?.(event);
    if (step) setActive((active + step + offered.length) % offered.length);
    else if (event.key === 'Enter' || event.key === 'Tab') complete(offered[active] ?? offered[0]!);
    else if (event.key === 'Escape') setCaret(undefined);
    else return event.key.startsWith('Arrow') ? setCaret(undefined) : undefined;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="formula-input">
      <input
        ref={input}
        type="text"
        role="combobox"
        className="text-box code"
        spellCheck={false}
        autoComplete="off"
        {...props}
        aria-expanded={offered.length > 0}
        aria-controls={offered.length > 0 ? id : undefined}
        aria-activedescendant={offered.length > 0 ? `${id}${active}` : undefined}
        aria-invalid={!!fault}
        aria-describedby={fault && `${id}fault`}
        value={value}
        onChange={({ target }) => {
          onChange(target.value);
          setCaret(target.selectionStart!);
          setActive(0);
        }}
        onKeyDown={onKey}
        onBlur={(event) => {
          setCaret(undefined);
          onBlur?.(event);
        }}
      />
      {offered.length > 0 && (
        <ul id={id} role="listbox" aria-label="Completions">
          {offered.map((one, index) => (
            <li
              key={one.text}
              id={`${id}${index}`}
              role="option"
              aria-selected={index === active}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => complete(one)}
            >
              <code>{one.label}</code> <span>{one.detail}</span>
            </li>
          ))}
        </ul>
      )}
      {fault ? (
        <FaultAt id={`${id}fault`} formula={value} fault={fault} />
      ) : (
        called &&
        caret !== undefined && (
          <p className="usage">
            <code>{usageOf(called)}</code> {FUNCTIONS[called].description}
          </p>
        )
      )}
    </div>
  );
}

function FaultAt({ id, formula, fault: { message, span } }: { id: string; formula: string; fault: FormulaFault }) {
  const { start, end } = span;
  const sentence = message.charAt(0).toUpperCase() + message.slice(1).replace(/"([^"]+)"(?!$)/g, '“$1”');
  return (
    <p ref={keepInSight} id={id} className="fault" role="alert">
      <code>
        {start > CONTEXT && '…'}
        {formula.slice(Math.max(0, start - CONTEXT), start)}
        <mark>{formula.slice(start, Math.min(end, start + 4 * CONTEXT)) || ' '}</mark>
        {formula.slice(end, end + CONTEXT)}
        {formula.length > end + CONTEXT && '…'}
      </code>{' '}
      {sentence}
      {!sentence.endsWith('?') && '.'}
    </p>
  );
}
