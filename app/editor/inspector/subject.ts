// What the inspector shows: a field, or the layout itself.
import type { FormulaSite } from '../../engine/layout/formula/names.ts';
import type { Reference } from '../../engine/layout/references.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { referenceFault } from '../../engine/layout/schema/rules.ts';
import {
  ancestors,
  descendants,
  findEarlier,
  findNamed,
  spellingOf,
  type FieldNode,
} from '../../engine/layout/tree.ts';
import type { DocumentFacts } from '../../worker/protocol.ts';
import {
  box,
  choice,
  form,
  fromOne,
  list,
  needed,
  NO_TEXT,
  numberOf,
  part,
  parts,
  rare,
  type Box,
  type Part,
} from './control.ts';

export interface Subject {
  layout: Layout;
  /** The root, for the file's settings. */
  node: FieldNode;
  /** Of the file on screen, if it is a workbook or a PDF. */
  document?: { kind: DocumentFacts['kind']; sheets: string[] };
}

/** A key of the subject. One change to it is one step of undo. */
export interface Setting extends Part {
  key: string;
  label: string;
  /** Whether it suits the subject. One that is set is shown regardless. */
  suits?: boolean;
  /** What to write for “none”, where leaving the key out would bring back the layout's default. */
  none?: unknown;
}

export interface Section {
  title: string;
  settings: Setting[];
  isOpen?: boolean;
  /** Its keys are those of the layout's `defaults`. */
  isDefaults?: boolean;
}

export const setting = (key: string, label: string, control: Part['control'], more?: Partial<Setting>): Setting => ({
  key,
  label,
  control,
  ...more,
});

/** The names by which the subject may refer to other fields. */
export function namesFor({ layout, node }: Subject, kind: Reference['kind']): string[] {
  const isInward = kind === 'keyBy' || !node.parent;
  const find = (name: string) => (isInward ? findNamed(node, name) : findEarlier(node, name, kind === 'header'));
  return descendants(isInward ? node : ancestors(node).at(-1)!).flatMap((target) => {
    const name = spellingOf(target, find);
    return name === undefined || referenceFault({ kind, name, target, owner: node }, layout) ? [] : name;
  });
}

export const fieldChoice = (subject: Subject, kind: Reference['kind'], unset?: string) =>
  choice(...(unset ? [form(unset, undefined)] : []), ...namesFor(subject, kind).map((name) => form(name, name)));

export const sheetChoice = ({ document }: Subject, unset: string) =>
  choice(
    form(unset, undefined),
    ...(document?.sheets ?? []).map((name) => form(`“${name}”`, name)),
    form('another name', NO_TEXT, needed()),
    fromOne('number'),
  );

export const formulaBox = ({ layout, node }: Subject, kind: FormulaSite['kind'], more: Omit<Box, 'kind'>) =>
  box({ formula: { site: { kind, owner: node }, layout }, ...more });

export const checksSetting = (subject: Subject) =>
  setting(
    'checks',
    'Must hold',
    list(
      parts(
        part('formula', formulaBox(subject, 'check', { empty: NO_TEXT, placeholder: 'such as net + tax = gross' })),
        part('name', box({ placeholder: 'its formula' }), 'Called'),
        rare('tolerance', box({ look: 'short', placeholder: '0', parse: numberOf }), 'Give or take'),
      ),
      'a check',
      { formula: NO_TEXT },
    ),
    { suits: !!subject.node.field.fields },
  );
