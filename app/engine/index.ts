// The library's export list. Each name that the docs show is a promise; see docs/install.md.
export { columns, parse, records } from './combine/library.ts';
export { ExampleError, type NamedExample } from './infer/examples/layout.ts';
export { suggestLayout, type SuggestOptions } from './infer/suggest/layout.ts';
export { LayoutError, type LayoutFault } from './layout/error.ts';
export { readLayoutOrSet as readLayout } from './layout/read-layout.ts';
export type { Field, Layout, LayoutSet } from './layout/schema/layout.ts';
export {
  openDocument,
  type ColumnsOptions,
  type DocumentOptions,
  type ParseOptions,
  type Result,
} from './read/parse.ts';
export type { Reader, StreamOptions } from './read/batch-reader.ts';
export type { Input } from './read/prepare.ts';
export type { Columns } from './read/sinks/columns.ts';
export type { Problem, ProblemCode } from './read/problems/problem.ts';
export { readCells, type RecordsOptions, type Source } from './read/stream.ts';
export { writeTable, type WriteOptions } from './write/native/write-table.ts';
