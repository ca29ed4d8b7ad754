import { Fragment, type ReactNode } from 'react';
import type { Preview, PreviewList, PreviewObject, ValuePath } from '../../worker/protocol.ts';
import { showValue } from '../actions/selection.ts';
import { hueStyle, useFieldStyles } from '../ui/field-styles.ts';
import { keepInSight } from '../ui/scroll.ts';
import { classes, number } from '../ui/text.ts';
import { ButtonWalk } from './ButtonWalk.tsx';
import { valueClass } from './summary.ts';
import { usePointedStep, useStretch } from './use-stretch.ts';

const FIRST_SHOWN = 20;

interface Props<T> {
  value: T;
  path: ValuePath;
}

export function JsonView({ result }: { result: PreviewObject }) {
  return (
    <ButtonWalk label="The data as JSON" className="code json-view">
      <JsonObject value={result} path={[]} />
    </ButtonWalk>
  );
}

function Json({ value, path }: Props<Preview>): ReactNode {
  const isPointed = usePointedStep(path) === null;
  if (value.kind === 'object') return <JsonObject value={value} path={path} />;
  if (value.kind === 'list') return <JsonList value={value} path={path} />;
  return (
    <button
      className={valueClass(value.json)}
      tabIndex={-1}
      aria-current={isPointed}
      ref={isPointed ? keepInSight : undefined}
      onClick={() => showValue(path)}
    >
      {value.json ?? '…'}
    </button>
  );
}

function JsonObject({ value: { entries }, path }: Props<PreviewObject>) {
  const styles = useFieldStyles();
  return (
    <>
      {'{'}
      {entries.map(({ name, value }, index) => {
        const fieldStyle = styles([...path, name]);
        const startsDraft = fieldStyle.isDraft && !(path.length > 0 && styles(path).isDraft);
        return (
          <div
            key={name}
            className={classes('hued', fieldStyle.tag === fieldStyle.path.at(-1) && 'top', startsDraft && 'draft')}
            style={hueStyle(fieldStyle.hue)}
          >
            <span className="name">{JSON.stringify(fieldStyle.path.at(-1))}</span>:{' '}
            <Json value={value} path={[...path, name]} />
            {index < entries.length - 1 && ','}
          </div>
        );
      })}
      {'}'}
    </>
  );
}

function JsonList({ value: list, path }: Props<PreviewList>) {
  const { items, above, below, showAbove, showBelow } = useStretch(list, path, FIRST_SHOWN);
  const isKeyed = items[0]?.key !== undefined;
  const more = (text: string, onClick: () => void) => (
    <button className="more" tabIndex={-1} onClick={onClick}>
      … {text}
    </button>
  );
  const members = [
    ...(above > 0 ? [{ id: 'above', content: more(`${number(above)} before`, showAbove) }] : []),
    ...items.map(({ index, key, value }) => {
      const only = isKeyed && value.kind === 'object' && value.entries.length === 1 ? value.entries[0] : undefined;
      const content = (
        <>
          {isKeyed && `${JSON.stringify(key)}: `}
          <Json value={only?.value ?? value} path={only ? [...path, index, only.name] : [...path, index]} />
        </>
      );
      return { id: index, content };
    }),
    ...(below > 0 ? [{ id: 'below', content: more(`${number(below)} more`, showBelow) }] : []),
  ];
  const Member = list.of === 'values' ? Fragment : 'div';
  return (
    <>
      {isKeyed ? '{' : '['}
      {members.map(({ id, content }, index) => (
        <Member key={id}>
          {content}
          {index < members.length - 1 && ', '}
        </Member>
      ))}
      {isKeyed ? '}' : ']'}
    </>
  );
}
