// V8 forgets the shape of a class once a full garbage collection finds no object of it, and then discards all the compiled
// code that relies on that shape. Between two calls of the library no such object is left, so the next call would be
// compiled all over again, which takes longer than reading 10 MB. One object of each class on the hot paths is therefore
// kept here. They are made from a text of their own, and hold nothing of a user's.
import { runOnBytes, type Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import { StreamSource } from '../input/stream-source.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import { compilePlan } from '../plan/compile.ts';
import { LineScan } from '../split/rows/line-scan.ts';
import { SimplePattern } from '../split/simple-pattern.ts';
import { toBytes } from '../text/bytes.ts';
import { BatchReader } from './batch-reader.ts';
import { Coverage } from './complete/coverage.ts';
import { Sweep } from './complete/sweep.ts';
import { Totals } from './complete/totals.ts';
import { cellReaderOf } from './fast/cell.ts';
import { CutCells } from './fast/cut.ts';
import { NumberRows } from './fast/matrix.ts';
import { PlacedCells } from './fast/placed.ts';
import type { RowShape } from './fast/row-shape.ts';
import { SeparatedCells } from './fast/separated.ts';
import { wholeRows } from './place/area.ts';
import { Bounded, Filtered, NO_BOUNDARY, RowCursor, WHOLE_FILE } from './place/block.ts';
import { HeaderFinder } from './place/header-finder.ts';
import { LastFew } from './place/start.ts';
import { ProblemCounter } from './problems/problem.ts';
import { FileReading, Run } from './run.ts';
import { Scope, Walk } from './scope.ts';
import { Batch, BatchSink } from './sinks/batch.ts';
import { ColumnArray } from './sinks/column-array.ts';
import { ColumnSink } from './sinks/columns.ts';
import { ObjectSink } from './sinks/objects.ts';
import { Attempt } from './value/value.ts';

const TEXT = 'a,b\n1,2\n';
const RECORDS: Field = { name: 'a', each: 'row', fields: [{ name: 'a', type: 'number' }] };

const specimens: unknown[] = [];
let readings = 0;

/**
 * To be called after each reading. Shapes still change in the first ones, so the specimens are renewed, ever more
 * seldom.
 */
export function keepSpecimens(): void {
  if (!Number.isInteger(Math.log2(++readings))) return;
  const layout: Layout = { gridpick: 1, split: { by: 'delimited', separator: ',' }, fields: [RECORDS] };
  const plan = compilePlan(layout);
  const list = plan.fields[0]!;
  const bytes = toBytes(TEXT);
  const rowSource = runOnBytes(openRows(layout), bytes);
  const { cutter } = rowSource;
  const page = runOnBytes(rowSource.page(0), bytes);
  const coverage = new Coverage(true);
  const problems = new ProblemCounter(0, () => {});
  const run = new Run(new FileReading(plan, rowSource), { sink: new ObjectSink(), problems, coverage });
  const area = wholeRows({ block: WHOLE_FILE, start: 0, header: undefined, isWrapped: false }, cutter);
  const walk = new Walk(list, new Scope(plan.root), area, true);
  const shape: RowShape = {
    list,
    cutter,
    fields: list.children,
    isWholeRow: false,
    accounted: undefined,
    itemForm: 'kept',
    sharesTexts: true,
  };
  specimens.length = 0;
  specimens.push(
    [
      run,
      walk,
      walk.result,
      page,
      page.row(0),
      area.strip(page.row(0)),
      cutter,
      new LineScan(page.content, { quote: -1, separator: -1 }),
    ],
    [
      new RowCursor(run.window, WHOLE_FILE, 0),
      new Bounded(new Filtered(WHOLE_FILE, Boolean, Boolean), 0, NO_BOUNDARY, Boolean),
    ],
    [
      new SeparatedCells(shape),
      new CutCells(shape),
      new PlacedCells(list, cutter, [[0]], 'spans'),
      new NumberRows(cellReaderOf(list.children[0]!)!, cutter, undefined),
    ],
    [
      new Sweep(run, coverage, {}),
      new Totals(run, walk),
      new HeaderFinder([]),
      new LastFew(1),
      new Attempt(run, { plan: list, scope: walk.scope }, { place: undefined, line: 1 }),
    ],
    [
      new ColumnSink(plan, list),
      new ColumnArray(true),
      new BatchSink(list, new Batch()),
      new BatchReader(
        new StreamSource({ async *[Symbol.asyncIterator]() {} }),
        {},
        () => rowSource.extend() as Steps<never>,
      ),
      rowSource.cutterFor({ by: 'whitespace' }),
      new SimplePattern([], [], true, true),
    ],
  );
}
