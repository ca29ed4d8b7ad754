// Draws any `Control`. An editor is given its value, and reports a new one through `onChange`.
import { ArrowUp, Plus, X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { withKeys } from '../../engine/layout/edit/edits.ts';
import { asList } from '../../engine/layout/tree.ts';
import { singleClick } from '../ui/clicks.ts';
import { classes } from '../ui/text.ts';
import { DraftScope, useInnerScope } from '../ui/use-draft.ts';
import { BoxEditor } from './BoxEditor.tsx';
import {
  carried,
  hasForm,
  isSame,
  type Choice,
  type Converted,
  type EditorProps,
  type List,
  type Part,
  type Parts,
} from './control.ts';

export function Editor({ control, ...props }: EditorProps): ReactNode {
  const { value, label, onChange } = props;
  switch (control.kind) {
    case 'box':
      return <BoxEditor control={control} {...props} />;
    case 'choice':
      return <ChoiceEditor control={control} {...props} />;
    case 'parts':
      return <PartsEditor control={control} {...props} />;
    case 'list':
      return <ListEditor control={control} {...props} />;
    case 'converted':
      return <ConvertedEditor control={control} {...props} />;
    case 'flag':
      return (
        <label className="flag">
          <input
            type="checkbox"
            checked={!!(value ?? control.unset)}
            onChange={({ target: { checked } }) => onChange(checked === control.unset ? undefined : checked)}
          />
          {label}
        </label>
      );
  }
}

/** A part with its label beside it, and its hint below. */
export function Labelled({ part: { control, label, hint }, ...props }: Omit<EditorProps, 'control'> & { part: Part }) {
  return (
    <>
      {label && control.kind !== 'flag' && (
        <span className="label" aria-hidden>
          {label}
        </span>
      )}
      <Editor control={control} {...props} />
      {hint && <p className="hint">{hint}</p>}
    </>
  );
}

/** Remembers the last value shown, because storing may reorder it: an object sorts keys that are numbers. */
function ConvertedEditor({ control: { control, show, store }, value, label, onChange }: EditorProps<Converted>) {
  const [last, setLast] = useState<{ shown: unknown }>();
  const shown = last && isSame(store(last.shown as never), value) ? last.shown : show(value as never);
  function change(next: unknown) {
    setLast({ shown: next });
    onChange(store(next as never));
  }
  return <Editor control={control} label={label} value={shown} onChange={change} />;
}

/** Gives each list item its own draft scope, since drafts are keyed by label and all items have the same labels. */
function Item({ index, children }: { index: number; children: ReactNode }) {
  return <DraftScope value={useInnerScope(index)}>{children}</DraftScope>;
}

function ChoiceEditor({ control: { forms, isFixed }, value, label, onChange }: EditorProps<Choice>) {
  // A value may fit two forms, such as a comma typed under “other…”. The form that the user picked stays selected.
  const [picked, setPicked] = useState<string>();
  const fitting = forms.filter((form) => hasForm(form, value));
  const form = fitting.find((one) => one.label === picked) ?? fitting[0];
  function pick(next: string) {
    setPicked(next);
    onChange(
      carried(
        value,
        form,
        forms.find((one) => one.label === next)!,
      ),
    );
  }
  return (
    <>
      {!isFixed && (
        <select
          aria-label={label}
          value={form?.label ?? ''}
          title={form?.label}
          onChange={({ target }) => pick(target.value)}
        >
          {!form && (
            <option value="" disabled>
              choose…
            </option>
          )}
          {forms.map(
            (one) =>
              (!one.isUnsuited || one === form) && (
                <option key={one.label} value={one.label}>
                  {one.label}
                </option>
              ),
          )}
        </select>
      )}
      {form?.control && (
        <Editor
          key={form.label}
          control={form.control}
          value={value}
          label={isFixed ? label : `${label}, ${form.label}`}
          onChange={onChange}
        />
      )}
    </>
  );
}

function PartsEditor({ control: { parts }, value, label, onChange }: EditorProps<Parts>) {
  const values = value as Record<string | number, unknown>;
  const [isFull, setFull] = useState(() => parts.some(({ key, isRare }) => isRare && values[key] !== undefined));
  const shown = parts.filter(({ key, isRare }) => isFull || !isRare || values[key] !== undefined);
  const change = (key: Part['key'], next: unknown) =>
    onChange(Array.isArray(value) ? Object.assign([...value], { [key]: next }) : withKeys(values, { [key]: next }));
  return (
    <>
      {shown.map((part) => {
        const editor = (
          <Labelled
            key={part.key}
            part={part}
            value={values[part.key]}
            label={part.label ?? label}
            onChange={(next) => change(part.key, next)}
          />
        );
        return part.label ? (
          <div key={part.key} className="line inner">
            {editor}
          </div>
        ) : (
          editor
        );
      })}
      {parts.some(({ isRare }) => isRare) && (isFull || shown.length < parts.length) && (
        <button className="link" aria-expanded={isFull} onClick={() => setFull(!isFull)}>
          {isFull ? 'fewer options' : 'more options'}
        </button>
      )}
    </>
  );
}

function ListEditor({ control, value, label, onChange }: EditorProps<List>) {
  const { item, adds, isBare, isNeeded, isOrdered } = control;
  const id = useId();
  const items = value === undefined && isNeeded ? [undefined] : asList(value);
  const isLone = isNeeded && items.length === 1;
  function change(all: unknown[]) {
    const kept = all.filter((one) => one !== undefined);
    onChange(kept.length === 0 ? undefined : isBare && kept.length === 1 ? kept[0] : kept);
  }
  /** Moves the focus to an item, since the pressed button may vanish, or a new item may need input. */
  function changeAndFocus(all: unknown[], index: number) {
    change(all);
    requestAnimationFrame(() => {
      const holder = document.getElementById(`${id}${index}`) ?? document.getElementById(id);
      holder?.querySelector<HTMLElement>('input, select, button')?.focus();
    });
  }
  return (
    <>
      {items.map((one, index) => {
        const name = isLone ? label : `${label} ${index + 1}`;
        return (
          <div key={index} id={`${id}${index}`} className={classes('item', isLone && 'lone')}>
            <div className="line">
              <Item index={index}>
                <Editor control={item} value={one} label={name} onChange={(next) => change(items.with(index, next))} />
              </Item>
            </div>
            {isOrdered && index > 0 && (
              <button
                className="button icon"
                aria-label={`Do ${name} earlier`}
                title="Do it earlier"
                onClick={() => changeAndFocus(items.toSpliced(index - 1, 2, one, items[index - 1]), index - 1)}
              >
                <ArrowUp />
              </button>
            )}
            {!isLone && (
              <button
                className="button icon"
                aria-label={`Remove ${name}`}
                title="Remove"
                onClick={singleClick(() => changeAndFocus(items.toSpliced(index, 1), 0))}
              >
                <X />
              </button>
            )}
          </div>
        );
      })}
      {!(isLone && value === undefined) && (
        <span id={id} className="adds">
          {adds.map((add) => (
            <button
              key={add.label}
              className="link"
              aria-label={`${label}: add ${add.label === 'or' ? 'another' : add.label}`}
              onClick={() => changeAndFocus([...items, add.start], items.length)}
            >
              <Plus /> {add.label}
            </button>
          ))}
        </span>
      )}
    </>
  );
}
