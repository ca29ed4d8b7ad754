// "Calculate…": the formula bar makes a field, a check or a filter. What is typed there is a draft until it is accepted.
import { addField, changeField, freeName, requireNode } from '../../engine/layout/edit/edits.ts';
import { formulaFault } from '../../engine/layout/formula/faults.ts';
import { findInFormula, listsBetween, type FormulaSite } from '../../engine/layout/formula/names.ts';
import { nameInFormula } from '../../engine/layout/formula/parse.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { ancestors, fieldTree, isNumeric, nodeAt, spellingOf, type FieldPath } from '../../engine/layout/tree.ts';
import { editAsIs, targetAt } from '../actions/edits.ts';
import { focusGrid } from '../commands.ts';
import { pathOf } from '../model/fields.ts';
import { calculationOf, draftOf, layoutOf, versionOf } from '../model/selectors.ts';
import type { Calculation, State } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';

export const FORMULA_BOX = 'formula';

export interface Typed {
  name: string;
  text: string;
}

const NOTHING: Typed = { name: '', text: '' };

export const typedIn = (state: State) => draftOf<Typed>(state, state.layoutId, FORMULA_BOX) ?? NOTHING;

const setTyped = (draft: Typed | undefined) =>
  dispatch({ type: 'set-draft', layoutId: getState().layoutId, key: FORMULA_BOX, draft });

export const defaultName = (layout: Layout, holder: FieldPath) =>
  freeName([...requireNode(fieldTree(layout), holder).named.keys()], 'result');

/** The layout with what is typed, valid or not, and where in it the formula stands. */
export function withTyped(state: State): { layout: Layout; site: FormulaSite; nameFault?: string } {
  const { holderId, makes } = calculationOf(state)!;
  const [before, holder] = [layoutOf(state), pathOf(versionOf(state), holderId)!];
  const { text } = typedIn(state);
  const name = typedIn(state).name.trim();
  const { field, named } = requireNode(fieldTree(before), holder);
  const at = (layout: Layout, path: FieldPath) => ({
    layout,
    site: { kind: makes, owner: requireNode(fieldTree(layout), path) },
  });
  if (makes === 'check')
    return at(
      changeField(before, holder, { checks: [...(field.checks ?? []), { ...(name && { name }), formula: text }] }),
      holder,
    );
  if (makes === 'where')
    return at(
      changeField(before, holder, {
        where: field.where === undefined ? text : `AND(${field.where}, ${text.replace(/^\s*=/, '')})`,
      }),
      holder,
    );
  const own = name === '' || named.has(name) ? defaultName(before, holder) : name;
  const nameFault = named.has(name) ? `There is already a field named “${name}”.` : undefined;
  return { ...at(addField(before, { name: own, formula: text }, holder), [...holder, own]), nameFault };
}

/** Undefined while the formula has a fault. */
function validLayout(state: State): Layout | undefined {
  const { layout, site, nameFault } = withTyped(state);
  const texts = [typedIn(state).text, ...(site.kind === 'where' ? [site.owner.field.where!] : [])];
  return nameFault || texts.some((text) => formulaFault(text, site, layout)) ? undefined : layout;
}

/** While the formula has a fault, the preview keeps the last result. */
export function changeCalculation(
  changes: Partial<Pick<Calculation, 'holderId' | 'makes'>>,
  typed?: Partial<Typed>,
): void {
  if (typed) setTyped({ ...typedIn(getState()), ...typed });
  const mode = { ...calculationOf(getState())!, ...changes, ...(!typed && { preview: undefined }) };
  const preview = validLayout({ ...getState(), mode }) ?? mode.preview;
  dispatch({ type: 'enter-mode', mode: { ...mode, preview } });
}

/** The formula goes into the record that holds the first of these fields. Several numbers are its first terms. */
export function startCalculating(paths: FieldPath[]): void {
  const root = fieldTree(layoutOf(getState()));
  const nodes = paths.flatMap((path) => nodeAt(root, path) ?? []);
  const holder = (nodes[0] && [nodes[0], ...ancestors(nodes[0])].find(({ shape }) => shape === 'records')) ?? root;
  dispatch({
    type: 'enter-mode',
    mode: { kind: 'formula', holderId: targetAt(holder.path).fieldId, makes: 'formula', preview: undefined },
  });
  const names = nodes
    .filter((node) => node.shape === 'value' && isNumeric(optionsOf(node, layoutOf(getState())).type))
    .flatMap(({ path }) => nameOf(path) ?? []);
  changeCalculation({}, typedIn(getState()).text === '' && names.length > 1 ? { text: names.join(' + ') } : {});
}

export function cancelCalculating(): void {
  setTyped(undefined);
  dispatch({ type: 'leave-mode', kind: 'formula' });
  focusGrid();
}

/** False if the formula has a fault. */
export function acceptCalculation(): boolean {
  const layout = validLayout(getState());
  if (!layout) return false;
  editAsIs(targetAt(), () => layout);
  cancelCalculating();
  return true;
}

function nameOf(path: FieldPath, mayWrap = false): string | undefined {
  const { layout, site } = withTyped(getState());
  const node = nodeAt(ancestors(site.owner).at(-1) ?? site.owner, path);
  const name = node && spellingOf(node, (one) => findInFormula(site, one));
  if (!node || name === undefined || node.shape === 'object') return undefined;
  const summary = node.field.fields ? 'COUNT' : isNumeric(optionsOf(node, layout).type) ? 'SUM' : 'FIRST';
  return mayWrap && listsBetween(site, node).length > 0 ? `${summary}(${nameInFormula(name)})` : nameInFormula(name);
}

/** For a click on a field or one of its cells. False if the formula bar is closed, so the click has its usual meaning. */
export function insertName(path: FieldPath | undefined): boolean {
  const box = document.getElementById(FORMULA_BOX) as HTMLInputElement | null;
  if (!box || !calculationOf(getState())) return false;
  const [start, end] = [box.selectionStart!, box.selectionEnd!];
  const before = box.value.slice(0, start);
  const name = path && nameOf(path, !/\p{L}\($/u.test(before));
  const added = name === undefined ? '' : `${/[^\s(]$/.test(before) ? ' ' : ''}${name}`;
  if (added) changeCalculation({}, { text: before + added + box.value.slice(end) });
  // Once the click is over, since it would take the focus back.
  setTimeout(() => {
    box.focus();
    if (added) box.setSelectionRange(start + added.length, start + added.length);
  });
  return true;
}
