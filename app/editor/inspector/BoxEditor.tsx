import { createContext, use, useEffect, useEffectEvent, useId, type KeyboardEvent } from 'react';
import { EditError } from '../../engine/layout/edit/edits.ts';
import { FormulaInput } from '../formulas/FormulaInput.tsx';
import { notify } from '../model/store.ts';
import { classes } from '../ui/text.ts';
import { useDraft } from '../ui/use-draft.ts';
import { isBlank, type Box, type EditorProps } from './control.ts';

/** The DOM id of the message that says why the enclosing setting was refused. */
export const Refusal = createContext<string | undefined>(undefined);

/** A text box that commits on Enter, on blur and on unmount. Escape discards the typing. */
export function BoxEditor({ control, value, label, onChange }: EditorProps<Box>) {
  const { empty, show = String, parse = String, placeholder, look, inserts } = control;
  const [typed, setTyped] = useDraft<{ text: string; fault?: string }>(label);
  const [faultId, refusal] = [useId(), use(Refusal)];
  const shown = value === undefined || value === null || isBlank(value) ? '' : show(value as never);

  function commit(text = typed?.text) {
    try {
      if (text !== undefined && (text !== shown || isBlank(value))) onChange(text === '' ? empty : parse(text));
      setTyped(undefined);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      setTyped({ text: text!, fault: error.message });
      return error.message;
    }
  }
  // A draft that is there on mount was typed just before a reload, and is committed now.
  const enter = useEffectEvent(() => typed && !typed.fault && commit());
  const leave = useEffectEvent(() => {
    const reason = typed && commit();
    if (reason) notify({ tone: 'error', title: `“${typed.text}” was not taken for “${label}”`, lines: [reason] });
  });
  useEffect(() => {
    enter();
    return () => leave();
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') commit(typed?.text ?? shown);
    if (event.key !== 'Escape' || !typed) return;
    setTyped(undefined);
    event.stopPropagation();
  }
  if (control.formula) {
    const props = { ...control.formula, placeholder, onKeyDown, isFinished: !typed && !!refusal };
    return (
      <FormulaInput
        {...props}
        aria-label={label}
        value={typed?.text ?? shown}
        onChange={(text) => setTyped({ text })}
        onBlur={() => commit()}
      />
    );
  }

  const reason = typed?.fault ? faultId : refusal;
  return (
    <>
      <input
        type="text"
        className={classes('text-box', look, isBlank(value) && 'wanted')}
        aria-label={label}
        title={look === 'pattern' ? shown : undefined}
        aria-invalid={!!reason}
        aria-describedby={reason}
        placeholder={isBlank(value) && empty === '' ? 'empty: ↵' : placeholder}
        spellCheck={false}
        autoComplete="off"
        dir="auto"
        value={typed?.text ?? shown}
        onChange={({ target }) => setTyped({ text: target.value })}
        onBlur={() => commit()}
        onKeyDown={onKeyDown}
      />
      {!!inserts?.length && (
        <select aria-label="Insert a field" value="" onChange={({ target }) => commit(`${shown}{${target.value}}`)}>
          <option value="" disabled>
            insert a field…
          </option>
          {inserts.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      )}
      {typed?.fault && (
        <p id={faultId} className="reason" role="alert">
          {typed.fault}
        </p>
      )}
    </>
  );
}
