// The short snippets for languages other than JavaScript. A file may have any name, so each is quoted for its language.
import { ascii, javaString } from '../../../engine/codegen/java/source.ts';
import { pythonString } from '../../../engine/codegen/python/python.ts';
import { argument, asPath, CONVERTERS_FILE, type Names, type Shell } from './snippets.ts';

const PARQUET_FILE = 'data.parquet';

/** The ending keeps a layout called "Email" or "CSV" from hiding a module of Python's own. */
export const pythonModuleName = (className: string) =>
  `${className.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase()}_reader`;

export function pythonUsage({ file, converters }: Names, module: string): string {
  const more = converters.length > 0 ? `, converters=${pythonString(CONVERTERS_FILE)}` : '';
  return `from ${module} import read\n\ndata = read(${pythonString(file)}${more})\nprint(data)`;
}

export function javaUsage({ file, converters }: Names, className: string): string {
  const paths = [file, ...(converters.length > 0 ? [CONVERTERS_FILE] : [])].map((one) => `Path.of(${javaString(one)})`);
  return ascii(`${className} data = ${className}.read(${paths.join(', ')});`);
}

/** `quotePath` is for the words that come from the user. */
const parseWords = ({ layout, file, converters }: Names, quotePath: (name: string) => string) => [
  'parse',
  '--strict',
  '-l',
  quotePath(layout),
  ...(converters.length > 0 ? ['--converters', CONVERTERS_FILE] : []),
  quotePath(file),
];

/** Parquet carries the layout's types. From CSV, pandas would guess them, and make 7 of the text `007`. */
export function pandasLine(names: Names): string {
  const words = ['gridpick', ...parseWords(names, asPath), '--format', 'parquet'].map(pythonString);
  return `import io, subprocess, pandas; frame = pandas.read_parquet(io.BytesIO(subprocess.check_output([${words.join(', ')}])), dtype_backend="pyarrow")`;
}

/** `system2` goes through a shell, and only warns if the command fails. R reads the escapes of a JSON string. */
export function rLine(names: Names): string {
  const words = parseWords(names, asPath).map((word) => JSON.stringify(word));
  const command = `system2("gridpick", shQuote(c(${words.join(', ')}, "-o", json <- tempfile(fileext = ".json"))))`;
  return `{ stopifnot(${command} == 0); data <- jsonlite::fromJSON(json, bigint_as_char = TRUE) }`;
}

export function duckDbLine(names: Names, shell: Shell): string {
  const words = parseWords(names, (name) => argument(name, shell));
  return `gridpick ${words.join(' ')} -o ${PARQUET_FILE} && duckdb -c "FROM '${PARQUET_FILE}'"`;
}
