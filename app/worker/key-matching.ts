// For Look up in…: tries the keys that a record may have against those that a second file may have.
import { looseKey, recordOf, separatorFor, withKeyField, type Key } from '../engine/layout/edit/look-up.ts';
import { optionsOf } from '../engine/layout/formula/typing.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { columnsOf, exportableLists, ownColumns } from '../engine/layout/tables.ts';
import { fieldTree, isNumeric, isSingle, nodeAt, type FieldNode, type FieldPath } from '../engine/layout/tree.ts';
import { compilePlan } from '../engine/plan/compile.ts';
import type { InputValues } from '../engine/plan/plan.ts';
import { COUNTED_BYTES, type KeyMatch, type KeyMatching } from './protocol.ts';
import { suppliesFor, valuesOf } from './second-files.ts';

const MAX_FILES = 200;
const MAX_EXAMPLES = 3;
/** Of a wide record, only so many columns are tried as parts of a joined key. */
const MAX_JOINED = 8;
/** Stands between the parts of a joined key until it is known what the key is compared with. */
const JOINT = '\x1f';

/** The single values that a record of this list has or inherits, the outermost first. */
const columnsIn = (list: FieldNode) =>
  columnsOf(list, {}).flatMap(({ node }) => (isSingle(node) && !node.field.fields ? node : []));

function kindOf(node: FieldNode, layout: Layout) {
  const { type } = optionsOf(node, layout);
  return isNumeric(type) ? 'number' : type;
}

const canName = (node: FieldNode, layout: Layout) => !['number', 'decimal'].includes(optionsOf(node, layout).type);

/** Each pair of neighbours among the columns that can name a record. The second is the record's own. */
function pairsIn(list: FieldNode, layout: Layout): FieldNode[][] {
  const parts = columnsIn(list)
    .filter((node) => recordOf(node).parent && canName(node, layout))
    .slice(0, MAX_JOINED);
  return parts.slice(1).flatMap((node, at) => (recordOf(node) === list ? [[parts[at]!, node]] : []));
}

/** The field itself comes first, unless it is a measurement. */
function ownKeys(layout: Layout, path: FieldPath): FieldNode[][] {
  const node = nodeAt(fieldTree(layout), path)!;
  const record = recordOf(node);
  const inner = exportableLists(record).filter(({ shape }) => shape === 'records');
  const others = ownColumns(record).flatMap((one) =>
    one.node !== node && isSingle(one.node) && canName(one.node, layout) ? [[one.node]] : [],
  );
  const pairs = [record, ...inner].flatMap((list) => pairsIn(list, layout));
  return canName(node, layout)
    ? [[node], ...pairs.filter((pair) => pair.includes(node))]
    : [...others.slice(0, MAX_JOINED), ...pairs, [node]];
}

/** Reads the files, and gives the texts of each key. */
async function readKeys(layout: Layout, keys: FieldNode[][], files: File[]) {
  let trial = layout;
  const paths = keys.map((key) => {
    const [next, path] = withKeyField(
      trial,
      key.map((node) => node.path),
      JOINT,
    );
    trial = next;
    return path.join('.');
  });
  const plan = compilePlan(trial, await suppliesFor(trial));
  const read: InputValues[] = [];
  for (const file of files) read.push((await valuesOf(file, plan)) ?? new Map());
  const valuesAt = (path: string) => read.flatMap((values) => values.get(path) ?? []);
  return {
    valuesAt,
    keys: keys.map((nodes, at) => ({
      nodes,
      key: nodes.map(({ path }) => path) satisfies Key,
      kind: nodes.length === 1 ? kindOf(nodes[0]!, layout) : undefined,
      texts: textsOf(valuesAt(paths[at]!)).filter((text) => text !== JOINT),
    })),
  };
}

const textsOf = (values: unknown[]) => values.flatMap((value) => (value === null ? [] : String(value)));
const examplesOf = (texts: string[]) =>
  [...new Set(texts)].slice(0, MAX_EXAMPLES).map((text) => text.replace(JOINT, ''));
/** LOOKUP compares numbers by value. */
const withoutEndZeros = (text: string) => text.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '');

function compare(keys: string[], known: string[], form: (text: string) => string) {
  const set = new Set(known.map(form));
  const missing = keys.filter((key) => !set.has(form(key)));
  return { missing: missing.length, examples: examplesOf(missing), repeated: known.length - set.size };
}

export function keyMatchingApi(files: ReadonlyMap<number, { file: File }>) {
  return {
    /** `ids` are the files of `layout`. Only the small ones are read. */
    async matchKeys(
      layout: Layout,
      path: FieldPath,
      ids: number[],
      second: Layout,
      secondId: number,
    ): Promise<KeyMatching> {
      const small = ids
        .flatMap((id) => files.get(id)?.file ?? [])
        .filter(({ size }) => size <= COUNTED_BYTES)
        .slice(0, MAX_FILES);
      const lists = exportableLists(fieldTree(second)).filter(({ shape }) => shape === 'records');
      const columns = lists.flatMap((list) => columnsIn(list).filter((node) => recordOf(node) === list));
      const own = await readKeys(layout, ownKeys(layout, path), small);
      const other = await readKeys(
        second,
        [...columns.map((node) => [node]), ...lists.flatMap((list) => pairsIn(list, second))],
        [files.get(secondId)!.file],
      );

      const matches = own.keys.flatMap((one, ownIndex) => {
        const keys = [...new Set(one.texts)];
        return other.keys.map((known, secondIndex) => {
          const joint = separatorFor(one.key, known.key);
          const loose = compare(keys, known.texts, (text) => looseKey(text.replace(JOINT, joint)));
          const exact =
            one.kind && one.kind === known.kind
              ? compare(keys, known.texts, one.kind === 'number' ? withoutEndZeros : String)
              : undefined;
          const isLoose = !exact || loose.missing < exact.missing;
          const match: KeyMatch = {
            own: ownIndex,
            second: secondIndex,
            keys: keys.length,
            isLoose,
            ...(isLoose ? loose : exact),
          };
          const list = recordOf(known.nodes.at(-1)!);
          const bringsNothing = !columns.some((node) => recordOf(node) === list && !known.nodes.includes(node));
          const flaws = match.missing / (keys.length || 1) + match.repeated / (known.texts.length + 1) / 2;
          return { match, flaws: flaws + Number(bringsNothing) / 2 };
        });
      });
      const describe = ({ key, nodes, texts }: (typeof own.keys)[number]) => ({
        key,
        list: recordOf(nodes.at(-1)!).path.join('.'),
        examples: examplesOf(texts),
      });
      return {
        files: small.length,
        ownKeys: own.keys.map(describe),
        secondKeys: other.keys.map(describe),
        matches: matches.sort((a, b) => a.flaws - b.flaws).map(({ match }) => match),
        columns: columns.map((node) => {
          const values = other.valuesAt(node.path.join('.'));
          return {
            path: node.path,
            list: recordOf(node).path.join('.'),
            examples: examplesOf(textsOf(values)),
            hasGaps: values.includes(null),
          };
        }),
      };
    },
  };
}
