import { useId, type ReactNode } from 'react';

export type Choice = [value: string | number, text: string];

/** A labelled line with a drop-down list. */
export function Select({
  label,
  value,
  choices,
  onChange,
  children,
}: {
  label: string;
  value: string;
  choices: Choice[];
  onChange: (value: string) => void;
  children?: ReactNode;
}) {
  const id = useId();
  return (
    <div className="line">
      <label className="label" htmlFor={id}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value)}>
        {choices.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
      {children}
    </div>
  );
}
