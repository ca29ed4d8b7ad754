// A Python module of dataclasses, with a `read` that runs the command.
import type { Layout, LayoutSet } from '../../layout/schema/layout.ts';
import { HEADING, indented, layoutPieces, type Reader } from '../embedding.ts';
import { modelOf, type Model, type ReaderOptions } from '../model/model.ts';
import { wordSet, type Naming } from '../model/names.ts';
import type { Scalar } from '../model/scalars.ts';
import type { ClassModel, Type } from '../model/types.ts';
import { CONVERTERS, ERRORS, HELPERS, IMPORTS } from './runtime.ts';

export const PYTHON_NAMING: Naming = {
  joinWords: (words) => words.join('_'),
  // After the keywords come the names that annotations use, which a member would hide, and `mro`, which every class has.
  reservedMembers: wordSet(`
    and as assert async await break class continue def del elif else except finally for from global if import in is
    lambda nonlocal not or pass raise return try while with yield
    bool dict dt float int list str mro`),
  reservedClasses: [
    ...wordSet(`
      None True False Any Callable Decimal TypeVar ProblemError CommandError
      Exception IsADirectoryError OSError RuntimeError ValueError`),
  ],
};

const moment = (name: string) => [`dt.${name}`, `dt.${name}.fromisoformat(_iso($))`] as const;

/** The annotation, and the expression that makes such a value of the JSON `$`. */
const SCALARS: Record<Scalar, readonly [string, string]> = {
  text: ['str', '_expect(str, $)'],
  long: ['int', '_expect(int, $)'],
  integer: ['int', '_expect(int, $)'],
  number: ['float', '_float($)'],
  decimal: ['Decimal', '_decimal($)'],
  boolean: ['bool', '_expect(bool, $)'],
  date: ['dt.date', 'dt.date.fromisoformat(_expect(str, $))'],
  time: moment('time'),
  'local-time': moment('time'),
  'offset-time': moment('time'),
  datetime: moment('datetime'),
  'local-datetime': moment('datetime'),
  'offset-datetime': moment('datetime'),
  unknown: ['Any', '$'],
};

const PATH = 'str | os.PathLike[str]';

export function pythonReader(layout: Layout | LayoutSet, options: ReaderOptions = {}): Reader {
  const model = modelOf(layout, PYTHON_NAMING, options);
  const classes = [...model.classes, model.root];
  const builders = classes.map(builder);
  const isCalled = (name: string) => builders.some((code) => code.includes(`${name}(`));
  const sections = [
    `# ${HEADING}\n# It needs Python 3.10 or later, and the gridpick command on the PATH.\n\n${IMPORTS}`,
    ...classes.map(dataclass),
    readFunction(model),
    ERRORS,
    `_LAYOUT = (\n${indented(layoutPieces(layout).map(pythonString).join('\n'))}\n)`,
    ...builders,
    HELPERS,
    ...Object.entries(CONVERTERS).flatMap(([name, code]) => (isCalled(name) ? code : [])),
  ];
  return { name: model.root.name, code: `${sections.join('\n\n\n')}\n` };
}

/** A literal on one line. Characters that cannot be seen, such as those that turn text around, are escaped. */
export function pythonString(text: string): string {
  const quote = text.includes('"') ? "'" : '"';
  const escaped = text.replace(/[\\'\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    if (character === "'" && quote !== "'") return character;
    if (character === '\\' || character === "'") return `\\${character}`;
    const code = character.codePointAt(0)!.toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
  return quote + escaped + quote;
}

/** Not a comment, where `type: ignore` would be an order to mypy. Python refuses half a character in a class's docstring. */
function docstring(description: string | undefined): string[] {
  const text = description?.replace(/[\s\p{Cs}]+/gu, ' ').trim();
  if (!text) return [];
  const literal = pythonString(text);
  return [literal.startsWith('"') ? `""${literal}""` : literal];
}

function annotation(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return SCALARS[type.scalar][0];
    case 'class':
      return type.name;
    case 'optional':
      return `${annotation(type.of)} | None`;
    case 'list':
      return `list[${annotation(type.of)}]`;
    case 'map':
      return `dict[str, ${annotation(type.of)}]`;
    case 'either':
      return `${annotation(type.of)} | ${annotation(type.other)}`;
  }
}

/** The expression that makes a value of `type` from the JSON in `source`. */
function conversion(type: Type, source: string, depth = 1): string {
  const [key, item] = [`key${depth}`, `item${depth}`];
  switch (type.kind) {
    case 'scalar':
      return SCALARS[type.scalar][1].replace('$', () => source);
    case 'class':
      return `_to_${type.name}(${source})`;
    case 'optional':
      return `None if ${source} is None else ${conversion(type.of, source, depth)}`;
    case 'list':
      return `[${conversion(type.of, item, depth + 1)} for ${item} in _expect(list, ${source})]`;
    case 'map':
      return `{${key}: ${conversion(type.of, item, depth + 1)} for ${key}, ${item} in _expect(dict, ${source}).items()}`;
    case 'either':
      return `${source} if _is_default(${source}, ${pythonString(type.json)}) else ${conversion(type.of, source, depth)}`;
  }
}

function dataclass({ name, description, members }: ClassModel): string {
  const fields = members.flatMap((one) => [
    `${one.identifier}: ${annotation(one.type)}`,
    ...docstring(one.description),
  ]);
  const body = [docstring(description), fields].flatMap((lines) => lines.join('\n') || []).join('\n\n');
  return `@dataclasses.dataclass(frozen=True, slots=True)\nclass ${name}:\n${indented(body || 'pass')}`;
}

function builder({ name, members }: ClassModel): string {
  const values = members.map(({ key, type }) => `        ${conversion(type, `value[${pythonString(key)}]`)},\n`);
  return `def _to_${name}(value: Any) -> ${name}:\n    _expect(dict, value)\n    return ${name}(\n${values.join('')}    )`;
}

function readFunction({ root, result, parameters }: Model): string {
  const declared = parameters.map(({ identifier }) => `${identifier}: ${PATH}`);
  const words = parameters.flatMap(({ identifier, flag, prefix }) => [
    pythonString(flag),
    `${prefix && `${pythonString(prefix)} + `}_file(${identifier})`,
  ]);
  const convert = result.kind === 'class' ? `_to_${root.name}` : `lambda rows: ${conversion(result, 'rows')}`;
  return `def read(${[`path: ${PATH}`, ...(declared.length > 0 ? ['*', ...declared] : [])].join(', ')}) -> ${annotation(result)}:
    """Reads one file. Raises ProblemError at its first error, and CommandError if gridpick cannot be run."""
    return _read(${[convert, '_file(path)', ...words].join(', ')})`;
}
