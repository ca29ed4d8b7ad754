// Rewords a layout's faults for users of the editor, who never see the layout's JSON.
import { pathText, type LayoutFault } from '../error.ts';
import type { Layout } from '../schema/layout.ts';
import { descendants, fieldTree, type FieldPath } from '../tree.ts';

const NOUNS: Record<string, string> = {
  row: 'a starting row',
  col: 'a starting column',
  chars: 'a range of characters',
  label: 'a label',
  rows: 'several rows',
  cols: 'several columns',
  only: 'keeping only some rows',
  skip: 'skipping rows',
  wrap: 'reading across line breaks',
  join: 'joining cells',
  split: 'a split of its own',
  fields: 'inner fields',
  each: 'records',
  keyBy: 'filing by a key',
  header: 'a header',
  ragged: 'allowing rows of any length',
  from: 'a fact about the file',
  template: 'a made text',
  formula: 'a formula',
  where: 'a filter',
  checks: 'checks',
  parts: 'splitting the cell',
  continues: 'joining rows to the one above',
  leadsInto: 'joining rows to the one below',
  headerRow: 'a row of the header',
  lineEnd: 'a mark that ends rows',
  lineLength: 'a line length',
  fillDown: 'filling down',
  unique: 'refusing repeats',
};

const nouns = (keys: string) => keys.replace(/"(\w+)"/g, (quoted, key: string) => NOUNS[key] ?? quoted);

/** Each pattern is tried on `path: message`, and the first match gives the wording. Other messages stay as they are. */
const REASONS: [RegExp, string | ((...groups: string[]) => string)][] = [
  [/: at character \d+: (.*)/, (reason) => reason],
  [/unfold: expected/, 'say what a folded line starts or ends with'],
  [/from: "parent" needs/, 'a row above exists only inside a list of records'],
  [/chars(\[1\])?: expected/, 'the last character cannot come before the first'],
  [/encoding: expected/, 'this browser knows no such encoding. Try a name such as windows-1252'],
  [/locale: expected/, 'this is no known language. Try a code such as de or pt-BR'],
  [/expected a time in ISO/, 'write the time as 23:59'],
  [/in ISO 8601/, 'write the date as 2024-12-31'],
  [/expected one ASCII/, 'type a single character, such as " or \\'],
  [/expected some text/, 'type something other than spaces'],
  [/RE2 syntax.*?\): (.*)/, (why) => `this pattern cannot be read: ${why}`],
  [/from: "index" needs/, 'a record’s number exists only inside a list of records'],
  [/needs an enclosing table/, 'headers exist only inside a table that has a header'],
  [/: ("\w+" needs .*) beside it/, nouns],
  [/: (.*) a label "before"/, (start) => `${nouns(start)} a label that follows its value`],
  [/: ("\w+" (?:does not go with|is for values in) .*)/, nouns],
  [/cannot be named from here/, 'a field can use only those above it, and none inside another list'],
];

/** The fault as a sentence. It names the faulty field, unless that is the field being `edited`. */
export function reasonOf({ path, message }: LayoutFault, layout: Layout, edited?: FieldPath): string {
  const line = `${path}: ${message}`;
  const [pattern, reason = message] = REASONS.find(([pattern]) => pattern.test(line)) ?? [];
  const text = (typeof reason === 'string' ? reason : reason(...pattern!.exec(line)!.slice(1))).replace(
    /"([^"]+)"/g,
    '“$1”',
  );
  const owner = descendants(fieldTree(layout)).findLast(({ at }) => path.startsWith(`${pathText(at)}.`));
  if (path.startsWith('exports.')) return `In a saved export, ${text}.`;
  if (owner && owner.path.join('\n') !== edited?.join('\n')) return `In “${owner.path.join('.')}”, ${text}.`;
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith('?') ? '' : '.'}`;
}
