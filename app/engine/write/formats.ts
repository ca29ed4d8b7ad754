/** The output formats, each with the extension of its files. */
export const EXTENSIONS = {
  json: 'json',
  ndjson: 'ndjson',
  csv: 'csv',
  tsv: 'tsv',
  fixed: 'txt',
  xlsx: 'xlsx',
  sql: 'sql',
  parquet: 'parquet',
} as const;

export type Format = keyof typeof EXTENSIONS;
export type TableFormat = Exclude<Format, 'json' | 'ndjson'>;

export const FORMATS = Object.keys(EXTENSIONS) as Format[];

export const isBinary = (format: Format) => format === 'xlsx' || format === 'parquet';
