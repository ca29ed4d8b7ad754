import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { Preview, PreviewList, PreviewObject, ValuePath } from '../../worker/protocol.ts';
import { hueStyle, useLooks } from '../store/looks.ts';
import { showValue } from '../store/selection.ts';
import { classes, number } from '../ui/text.ts';
import { sizeText, summary, valueClass } from './summary.ts';
import { usePointedStep, useStretch } from './use-stretch.ts';
import { keepInSight } from '../ui/scroll.ts';

const FIRST_SHOWN = 5;
const MOST_NAME_WIDTH = 16;

export function TreeView({ result }: { result: PreviewObject }) {
  return (
    <div className="code tree-view">
      <Entries object={result} path={[]} />
    </div>
  );
}

function Entries({ object, path }: { object: PreviewObject; path: ValuePath }) {
  const looks = useLooks();
  const entries = object.entries.map((entry) => {
    const look = looks([...path, entry.name]);
    return {
      ...entry,
      look,
      title: String(look.path.at(-1)),
      startsDraft: look.isDraft && !(path.length > 0 && looks(path).isDraft),
    };
  });
  const width = Math.min(MOST_NAME_WIDTH, Math.max(...entries.map(({ title }) => title.length)));
  return (
    <ul>
      {entries.map(({ name, value, look, title, startsDraft }) => (
        <li
          key={name}
          className={classes('hued', look.tag === title && 'top', startsDraft && 'draft')}
          style={hueStyle(look.hue)}
          ref={startsDraft && !path.some((step) => Number(step) > 0) ? keepInSight : undefined}
        >
          <Node label={title} width={width} value={value} path={[...path, name]} isOpenAtFirst />
        </li>
      ))}
    </ul>
  );
}

function Items({ list, path }: { list: PreviewList; path: ValuePath }) {
  const { items, above, below, showAbove, showBelow } = useStretch(list, path, FIRST_SHOWN);
  const width = Math.min(MOST_NAME_WIDTH, Math.max(...items.map(({ index, key }) => (key ?? String(index)).length)));
  return (
    <ul>
      {above > 0 && <More text={`${number(above)} before`} onClick={showAbove} />}
      {items.map(({ index, key, value }) => {
        // Under `keyBy`, a record of one field is that field's value.
        const only =
          key !== undefined && value.kind === 'object' && value.entries.length === 1 ? value.entries[0] : undefined;
        return (
          <li key={index} className="item">
            <Node
              label={key ?? String(index)}
              width={width}
              value={only?.value ?? value}
              path={only ? [...path, index, only.name] : [...path, index]}
              isOpenAtFirst={index === 0 && list.of === 'records'}
            />
          </li>
        );
      })}
      {below > 0 && <More text={`${number(below)} more`} onClick={showBelow} />}
    </ul>
  );
}

function More({ text, onClick }: { text: string; onClick: () => void }) {
  return (
    <li>
      <button className="line more" onClick={onClick}>
        … {text}
      </button>
    </li>
  );
}

function Node({
  label,
  width,
  value,
  path,
  isOpenAtFirst,
}: {
  label: string;
  width: number;
  value: Preview;
  path: ValuePath;
  isOpenAtFirst: boolean;
}) {
  const step = usePointedStep(path);
  const [toggled, setToggled] = useState<{ isOpen: boolean; at: typeof step }>();
  const name = (
    <span className="name" style={{ minWidth: `${width}ch` }}>
      {label}
    </span>
  );
  if (value.kind === 'value') {
    return (
      <button
        className="line"
        aria-current={step === null}
        ref={step === null ? keepInSight : undefined}
        onClick={() => showValue(path)}
      >
        {name}
        <span className={`text ${valueClass(value.json)}`}>{value.json ?? '…'}</span>
      </button>
    );
  }
  // What leads to the pointed value is open, unless it was folded since.
  const leadsThere = step !== undefined && step !== null && toggled?.at !== step;
  const isOpen = leadsThere || (toggled?.isOpen ?? isOpenAtFirst);
  const isItem = typeof path.at(-1) === 'number';
  return (
    <>
      <button className="line" aria-expanded={isOpen} onClick={() => setToggled({ isOpen: !isOpen, at: step })}>
        <ChevronRight />
        {name}
        {value.kind === 'list' && (isOpen || !isItem) ? (
          <span className="text none">{sizeText(value)}</span>
        ) : (
          !isOpen && <span className="text">{summary(value)}</span>
        )}
      </button>
      {isOpen &&
        (value.kind === 'object' ? <Entries object={value} path={path} /> : <Items list={value} path={path} />)}
    </>
  );
}
