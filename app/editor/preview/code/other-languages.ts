// The short snippets for languages other than JavaScript. A file may have any name, so each is quoted for its language.
import { ascii, javaString } from '../../../engine/codegen/java/source.ts';
import { inputIdentifiers } from '../../../engine/codegen/model/model.ts';
import { PYTHON_NAMING, pythonString } from '../../../engine/codegen/python/python.ts';
import { asPath, CONVERTERS_FILE, layoutWords, shellWord, type Names, type Shell } from './snippets.ts';

const PARQUET_FILE = 'data.parquet';

/** The ending keeps a layout called "Email" or "CSV" from hiding a module of Python's own. */
export const pythonModuleName = (className: string) =>
  `${className.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase()}_reader`;

export function pythonUsage({ file, inputs, converters }: Names, module: string): string {
  const keywords = inputIdentifiers(
    inputs.map(({ name }) => name),
    PYTHON_NAMING,
  );
  const given = [
    pythonString(file),
    ...inputs.map((input, at) => `${keywords[at]}=${pythonString(input.file)}`),
    ...(converters.length > 0 ? [`converters=${pythonString(CONVERTERS_FILE)}`] : []),
  ];
  return `from ${module} import read\n\ndata = read(${given.join(', ')})\nprint(data)`;
}

export function javaUsage({ file, inputs, converters }: Names, className: string): string {
  const files = [file, ...inputs.map((input) => input.file), ...(converters.length > 0 ? [CONVERTERS_FILE] : [])];
  const paths = files.map((one) => `Path.of(${javaString(one)})`);
  return ascii(`${className} data = ${className}.read(${paths.join(', ')});`);
}

const parseWords = (names: Names) => ['parse', '--strict', ...layoutWords(names), asPath(names.file)];

/** Parquet carries the layout's types. From CSV, pandas would guess them, and make 7 of the text `007`. */
export function pandasLine(names: Names): string {
  const words = ['gridpick', ...parseWords(names), '--format', 'parquet'].map(pythonString);
  return [
    'import io, subprocess, pandas',
    `parquet = subprocess.check_output([${words.join(', ')}])`,
    'frame = pandas.read_parquet(io.BytesIO(parquet), dtype_backend="pyarrow")',
  ].join('; ');
}

/** `system2` goes through a shell, and only warns if the command fails. R reads the escapes of a JSON string. */
export function rLine(names: Names): string {
  const words = parseWords(names).map((word) => JSON.stringify(word));
  const command = `system2("gridpick", shQuote(c(${words.join(', ')}, "-o", json <- tempfile(fileext = ".json"))))`;
  return `{ stopifnot(${command} == 0); data <- jsonlite::fromJSON(json, bigint_as_char = TRUE) }`;
}

export function duckDbLine(names: Names, shell: Shell): string {
  const words = parseWords(names).map((word) => shellWord(word, shell));
  return `gridpick ${words.join(' ')} -o ${PARQUET_FILE} && duckdb -c "FROM '${PARQUET_FILE}'"`;
}
