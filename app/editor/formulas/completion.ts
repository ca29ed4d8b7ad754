// The names and functions that complete what is being typed in a formula.
import { FUNCTIONS, isFunction, usageOf, type FunctionName } from '../../engine/layout/formula/functions.ts';
import { namesAt, type FormulaSite } from '../../engine/layout/formula/names.ts';
import { nameInFormula, nameOf, tokensOfFormula } from '../../engine/layout/formula/parse.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';

const MAX_SHOWN = 8;

export interface Completion {
  label: string;
  detail: string;
  /** The formula up to the caret, once this is taken. */
  text: string;
}

/** The innermost function whose brackets are open at the end of this text. */
export function openFunction(before: string): FunctionName | undefined {
  const open: string[] = [];
  tokensOfFormula(before).forEach(({ text }, index, all) => {
    if (text === '(') open.push(all[index - 1]?.text.toUpperCase() ?? '');
    if (text === ')') open.pop();
  });
  return open.findLast(isFunction) as FunctionName | undefined;
}

/** `before` is the formula up to the caret. None inside a text, or if a whole name has been typed. */
export function completions(before: string, site: FormulaSite, layout: Layout): Completion[] {
  const tokens = tokensOfFormula(before);
  const bracket = tokens.findIndex(({ text }) => text === '[');
  let first = bracket >= 0 ? bracket : tokens.length - 1;
  while (
    tokens[first - 1]?.end === tokens[first]?.start &&
    [tokens[first]?.text, tokens[first - 1]?.text].includes('.')
  )
    first--;
  const token = tokens[first];
  const isName =
    token && (token.kind === 'name' || bracket >= 0) && (bracket >= 0 || tokens.at(-1)!.end === before.length);
  if (!isName || tokens.some(({ text }) => text === '"')) return [];

  const typed = nameOf(before.slice(token.start)).replace('[', '');
  const start = before.slice(0, token.start);
  const fields = namesAt(site, openFunction(start) === 'PREVIOUS');
  if (fields.some(({ name }) => name === typed) || /^(true|false)$/i.test(typed)) return [];
  const all = [
    ...fields.map(({ name, node }) => ({
      label: name,
      detail: node.field.fields ? 'records' : optionsOf(node, layout).type,
      text: start + nameInFormula(name),
    })),
    ...(Object.keys(FUNCTIONS) as FunctionName[])
      .sort((a, b) => a.length - b.length)
      .map((name) => ({
        label: usageOf(name),
        detail: FUNCTIONS[name].description,
        text: `${start}${name}(`,
      })),
  ];
  const positionIn = ({ text }: Completion) =>
    nameOf(text.slice(start.length)).toLowerCase().indexOf(typed.toLowerCase());
  const isField = (one: Completion) => !one.text.endsWith('(');
  return [
    ...all.filter((one) => positionIn(one) === 0),
    ...all.filter((one) => positionIn(one) > 0 && isField(one)),
  ].slice(0, MAX_SHOWN);
}
