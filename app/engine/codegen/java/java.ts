// One file of Java 17 records, with a `read` that runs the command. It needs only jackson-databind.
import type { Layout, LayoutSet } from '../../layout/schema/layout.ts';
import { HEADING, indented, layoutPieces, type Reader } from '../embedding.ts';
import { modelOf, type Model, type ReaderOptions } from '../model/model.ts';
import { capitalized, wordSet, type ClassNames, type Naming } from '../model/names.ts';
import type { Scalar } from '../model/scalars.ts';
import type { ClassModel, Member, Type } from '../model/types.ts';
import { CONVERTERS, EXCEPTIONS, HELPERS, IMPORTS, OTHER_CLASSES } from './runtime.ts';
import { ascii, javadoc, javadocText, javaString, joinedString } from './source.ts';

const KEYWORDS = wordSet(`
  abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected
  public return short static strictfp super switch synchronized this throw throws transient true try void volatile while`);

const simpleName = (qualified: string) => qualified.slice(qualified.lastIndexOf('.') + 1);

export const JAVA_NAMING: Naming = {
  joinWords: ([first = '', ...others]) => first + others.map(capitalized).join(''),
  // A record may not have a component that is named as a method of Object is.
  reservedMembers: new Set([
    ...KEYWORDS,
    ...wordSet('clone equals finalize getClass hashCode notify notifyAll toString wait'),
  ]),
  reservedClasses: [...IMPORTS.map(simpleName), ...OTHER_CLASSES],
};

/** The class, and the expression that makes one of the JSON `$`. */
const SCALARS: Record<Scalar, [string, string]> = {
  text: ['String', 'text($)'],
  long: ['Long', 'whole($)'],
  integer: ['BigInteger', 'integer($)'],
  number: ['Double', 'number($)'],
  decimal: ['BigDecimal', 'decimal($)'],
  boolean: ['Boolean', 'bool($)'],
  date: ['LocalDate', 'LocalDate.parse(text($))'],
  time: ['Temporal', 'time($)'],
  'local-time': ['LocalTime', 'LocalTime.parse(iso($))'],
  'offset-time': ['OffsetTime', 'OffsetTime.parse(iso($))'],
  datetime: ['Temporal', 'dateTime($)'],
  'local-datetime': ['LocalDateTime', 'LocalDateTime.parse(iso($))'],
  'offset-datetime': ['OffsetDateTime', 'OffsetDateTime.parse(iso($))'],
  unknown: ['JsonNode', '$'],
};

const PRIMITIVES: Partial<Record<Scalar, string>> = { long: 'long', number: 'double', boolean: 'boolean' };

/** A constructor may have 254 parameters, of which a `long` or a `double` takes two. */
const MAX_COMPONENTS = 120;

export interface JavaOptions extends ReaderOptions {
  packageName?: string;
}

/** A record with too many members for a constructor has its `parts` as components, and they have the members. */
interface JavaRecord extends ClassModel {
  parts: JavaRecord[];
}

export const isPackageName = (name: string) =>
  name.split('.').every((word) => /^[a-z]\w*$/i.test(word) && !KEYWORDS.has(word));

export function javaReader(layout: Layout | LayoutSet, { packageName, ...options }: JavaOptions = {}): Reader {
  const model = modelOf(layout, JAVA_NAMING, options);
  const withParts = (one: JavaRecord): JavaRecord[] => [one, ...one.parts.flatMap(withParts)];
  const records = [model.root, ...model.classes].flatMap((one) => withParts(recordOf(one, model.classNames)));

  const helpers = [
    `static final String LAYOUT = ${joinedString(layoutPieces(layout))};`,
    `static ${classOf(model.result)} result(JsonNode node) ${block([`return ${conversion(model.result, 'node')};`])}`,
    ...records.map(builder),
    HELPERS,
  ];
  for (const [name, code] of Object.entries(CONVERTERS))
    if (helpers.some((other) => new RegExp(`(?<![\\w.])${name}\\(`).test(other))) helpers.push(code);
  const body = declaration(records[0]!, [
    readMethod(model),
    ...records.slice(1).map((one) => declaration(one)),
    EXCEPTIONS,
    `private static final class Gridpick ${block(helpers)}`,
  ]);

  const words = new Set(body.match(/\w+/g));
  const sections = [
    `// ${HEADING}\n// It needs Java 17 or later, jackson-databind 2, and the gridpick command on the PATH.`,
    ...(packageName ? [`package ${packageName};`] : []),
    IMPORTS.flatMap((name) => (words.has(simpleName(name)) ? `import ${name};` : [])).join('\n'),
    body,
  ];
  return { name: model.root.name, code: ascii(`${sections.join('\n\n')}\n`) };
}

function recordOf(model: ClassModel, names: ClassNames): JavaRecord {
  const { name, members } = model;
  const parts: JavaRecord[] = [];
  for (let at = 0; members.length > MAX_COMPONENTS && at < members.length; at += MAX_COMPONENTS) {
    const own = members.slice(at, at + MAX_COMPONENTS);
    parts.push({ name: names.take(`${name}Part${parts.length + 1}`), description: undefined, members: own, parts: [] });
  }
  return { ...model, parts };
}

/** No member's identifier starts with `_`. */
const partIdentifier = (index: number) => `_part${index + 1}`;

const block = (members: string[]) => (members.length === 0 ? '{}' : `{\n${indented(members.join('\n\n'))}\n}`);
const parenthesized = (items: string[]) => (items.length === 0 ? '()' : `(\n${indented(items.join(',\n'))}\n)`);

function classOf(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return SCALARS[type.scalar][0];
    case 'class':
      return type.name;
    case 'optional':
      return `Optional<${classOf(type.of)}>`;
    case 'list':
      return `List<${classOf(type.of)}>`;
    case 'map':
      return `Map<String, ${classOf(type.of)}>`;
    case 'either':
      return 'Object';
  }
}

/** The expression that makes a value of `type` from the JSON in `source`. */
function conversion(type: Type, source: string, depth = 1): string {
  if (type.kind === 'scalar') return SCALARS[type.scalar][1].replace('$', () => source);
  if (type.kind === 'class') return `new${type.name}(${source})`;
  const lambda = `node${depth} -> ${conversion(type.of, `node${depth}`, depth + 1)}`;
  return `${type.kind}(${source}, ${lambda}${type.kind === 'either' ? `, ${javaString(type.json)}` : ''})`;
}

function component({ type, identifier }: Member): string {
  return `${(type.kind === 'scalar' && PRIMITIVES[type.scalar]) || classOf(type)} ${identifier}`;
}

function declaration({ name, description, members, parts }: JavaRecord, inner: string[] = []): string {
  const described = (text: string | undefined, tag = '') => (text?.trim() ? [tag + javadocText(text)] : []);
  const accessors = parts.flatMap((part, index) =>
    part.members.map(
      (one) =>
        `${javadoc(described(one.description))}public ${component(one)}() { return ${partIdentifier(index)}.${one.identifier}(); }`,
    ),
  );
  const own = parts.length > 0 ? [] : members;
  const components = [...own.map(component), ...parts.map((part, index) => `${part.name} ${partIdentifier(index)}`)];
  const tags = own.flatMap((one) => described(one.description, `@param ${one.identifier} `));
  const comment = javadoc([...described(description), ...tags]);
  return `${comment}public record ${name}${parenthesized(components)} ${block([...accessors, ...inner])}`;
}

function builder({ name, members, parts }: JavaRecord): string {
  const values =
    parts.length > 0
      ? parts.map((part) => `new${part.name}(node)`)
      : members.map(({ key, type }) => conversion(type, `node.path(${javaString(key)})`));
  const body = `expect(node.isObject(), "an object", node);\nreturn new ${name}${parenthesized(values)};`;
  return `static ${name} new${name}(JsonNode node) ${block([body])}`;
}

function readMethod({ result, parameters }: Model): string {
  const declared = ['path', ...parameters.map(({ identifier }) => identifier)].map((one) => `Path ${one}`);
  const words = parameters.flatMap(({ identifier, flag, prefix }) => [
    javaString(flag),
    `${prefix && `${javaString(prefix)} + `}Gridpick.file(${identifier})`,
  ]);
  const comment = javadoc([
    'Reads one file.',
    '@throws ProblemException at the first error in the file',
    '@throws CommandException if gridpick cannot be run',
  ]);
  const call = `return Gridpick.read(${['Gridpick::result', 'Gridpick.file(path)', ...words].join(', ')});`;
  return `${comment}public static ${classOf(result)} read(${declared.join(', ')}) throws IOException ${block([call])}`;
}
