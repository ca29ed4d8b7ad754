import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Preview, PreviewList, PreviewObject, ValuePath } from '../../worker/protocol.ts';
import { showValue } from '../actions/selection.ts';
import { hueStyle, useFieldStyles } from '../ui/field-styles.ts';
import { keepInSight } from '../ui/scroll.ts';
import { classes, number } from '../ui/text.ts';
import { ButtonWalk } from './ButtonWalk.tsx';
import { partsOf, type IndexRange } from './ranges.ts';
import { sizeText, summary, valueClass } from './summary.ts';
import { useItems, usePointedStep } from './use-stretch.ts';

const FIRST_SHOWN = 5;
const MAX_NAME_WIDTH = 16;

export function TreeView({ result }: { result: PreviewObject }) {
  return (
    <ButtonWalk label="Tree of the data" className="code tree-view">
      <Entries object={result} path={[]} />
    </ButtonWalk>
  );
}

function Entries({ object, path }: { object: PreviewObject; path: ValuePath }) {
  const styles = useFieldStyles();
  const entries = object.entries.map((entry) => {
    const fieldStyle = styles([...path, entry.name]);
    return {
      ...entry,
      fieldStyle,
      title: String(fieldStyle.path.at(-1)),
      startsDraft: fieldStyle.isDraft && !(path.length > 0 && styles(path).isDraft),
    };
  });
  const width = Math.min(MAX_NAME_WIDTH, Math.max(...entries.map(({ title }) => title.length)));
  return (
    <ul>
      {entries.map(({ name, value, fieldStyle, title, startsDraft }) => (
        <li
          key={name}
          className={classes('hued', fieldStyle.tag === title && 'top', startsDraft && 'draft')}
          style={hueStyle(fieldStyle.hue)}
          ref={startsDraft && !path.some((step) => Number(step) > 0) ? keepInSight : undefined}
        >
          <Node label={title} width={width} value={value} path={[...path, name]} isOpenAtFirst />
        </li>
      ))}
    </ul>
  );
}

interface ListProps {
  list: PreviewList;
  path: ValuePath;
}

/** The first few items, and the rest in ranges. */
function List({ list, path }: ListProps) {
  // A range of one item might as well be that item.
  const end = list.span > FIRST_SHOWN + 1 ? FIRST_SHOWN : list.span;
  const rest = { from: end, end: list.span };
  const parts = partsOf(rest);
  return (
    <ul>
      <Items list={list} path={path} range={{ from: 0, end }} />
      {end < list.span && <Ranges list={list} path={path} ranges={parts.length > 0 ? parts : [rest]} />}
    </ul>
  );
}

function Ranges({ list, path, ranges }: ListProps & { ranges: IndexRange[] }) {
  const step = usePointedStep(path);
  return ranges.map((range) => {
    const parts = partsOf(range);
    return (
      <li key={range.from}>
        <Fold
          toward={typeof step === 'number' && step >= range.from && step < range.end ? step : undefined}
          line={() => <span className="more">{`[${number(range.from)} … ${number(range.end - 1)}]`}</span>}
        >
          <ul>
            {parts.length > 0 ? (
              <Ranges list={list} path={path} ranges={parts} />
            ) : (
              <Items list={list} path={path} range={range} />
            )}
          </ul>
        </Fold>
      </li>
    );
  });
}

function Items({ list, path, range }: ListProps & { range: IndexRange }) {
  const items = useItems(list, path, range.from, range.end);
  const width = Math.min(MAX_NAME_WIDTH, Math.max(...items.map(({ index, key }) => (key ?? number(index)).length)));
  return items.map(({ index, key, value }) => {
    // Under `keyBy`, a record of one field is that field's value.
    const only =
      key !== undefined && value.kind === 'object' && value.entries.length === 1 ? value.entries[0] : undefined;
    return (
      <li key={index} className="item">
        <Node
          label={key ?? number(index)}
          width={width}
          value={only?.value ?? value}
          path={only ? [...path, index, only.name] : [...path, index]}
          isOpenAtFirst={index === 0 && list.of === 'records'}
        />
      </li>
    );
  });
}

interface NodeProps {
  label: string;
  width: number;
  value: Preview;
  path: ValuePath;
  isOpenAtFirst: boolean;
}

function Node({ label, width, value, path, isOpenAtFirst }: NodeProps) {
  const step = usePointedStep(path);
  const name = (
    <span className="name" style={{ minWidth: `${width}ch` }}>
      {label}
    </span>
  );
  if (value.kind === 'value') {
    return (
      <button
        className="line"
        tabIndex={-1}
        aria-current={step === null}
        ref={step === null ? keepInSight : undefined}
        onClick={() => showValue(path)}
      >
        {name}
        <span className={`text ${valueClass(value.json)}`}>{value.json ?? '…'}</span>
      </button>
    );
  }
  const isItem = typeof path.at(-1) === 'number';
  const line = (isOpen: boolean) => (
    <>
      {name}
      {value.kind === 'list' && (isOpen || !isItem) ? (
        <span className="text none">{sizeText(value)}</span>
      ) : (
        !isOpen && <span className="text">{summary(value)}</span>
      )}
    </>
  );
  return (
    <Fold toward={step ?? undefined} isOpenAtFirst={isOpenAtFirst} line={line}>
      {value.kind === 'object' ? <Entries object={value} path={path} /> : <List list={value} path={path} />}
    </Fold>
  );
}

interface FoldProps {
  /** The next step to the pointed value, if that lies inside. */
  toward: string | number | undefined;
  isOpenAtFirst?: boolean;
  line: (isOpen: boolean) => ReactNode;
  children: ReactNode;
}

/** A fold opens by itself when the pointed value is inside, until the user closes it again. */
function Fold({ toward, isOpenAtFirst = false, line, children }: FoldProps) {
  const [toggled, setToggled] = useState<{ isOpen: boolean; at: typeof toward }>();
  const isOpen = (toward !== undefined && toggled?.at !== toward) || (toggled?.isOpen ?? isOpenAtFirst);
  return (
    <>
      <button
        className="line"
        tabIndex={-1}
        aria-expanded={isOpen}
        onClick={() => setToggled({ isOpen: !isOpen, at: toward })}
      >
        <ChevronRight />
        {line(isOpen)}
      </button>
      {isOpen && children}
    </>
  );
}
