// The library's export list. Each name that the docs show is a promise; see docs/install.md.
export { ExampleError, type NamedExample } from './infer/examples/layout.ts';
export { suggestLayout, type SuggestOptions } from './infer/suggest/layout.ts';
export { LayoutError, type LayoutFault } from './layout/error.ts';
export { readLayout } from './layout/read-layout.ts';
export type { Field, Layout } from './layout/schema/layout.ts';
export {
  columns,
  openDocument,
  parse,
  type ColumnsOptions,
  type DocumentOptions,
  type Input,
  type ParseOptions,
  type Result,
} from './read/parse.ts';
export type { Reader, StreamOptions } from './read/batch-reader.ts';
export type { Columns } from './read/sinks/columns.ts';
export type { Problem, ProblemCode } from './read/problems/problem.ts';
export { readCells, records, type RecordsOptions, type Source } from './read/stream.ts';
export { writeTable, type WriteOptions } from './write/native/write-table.ts';
