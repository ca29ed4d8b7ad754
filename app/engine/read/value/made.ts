// Values that are made and not read from a cell: `from` and `template`.
import { isNumeric } from '../../layout/tree.ts';
import type { FieldPlan, FieldSource } from '../../plan/plan.ts';
import { joinTexts } from '../../values/steps.ts';
import { headerAbove, type Area } from '../place/area.ts';
import { RowCursor } from '../place/block.ts';
import { fromLeftEdge } from '../place/edges.ts';
import type { Run } from '../run.ts';
import type { Raw, Scope, Target } from '../scope.ts';
import type { Task } from '../task.ts';
import { readMadeValue, settled } from './value.ts';

export function* readMade(
  run: Run,
  target: Target,
  source: Exclude<FieldSource, { kind: 'cells' | 'found' | 'formula' }>,
  area: Area,
): Task<Raw> {
  const { plan, scope } = target;
  const { sections } = run.reading.rowSource;
  const row =
    source.kind === 'header' || (source.kind === 'sheet' && sections)
      ? yield* new RowCursor(run.window, area.block, area.start).wait()
      : undefined;
  const parent = source.kind === 'parent' ? yield* parentOf(run, scope) : '';
  while (!scope.hasAll(plan.needs)) yield Infinity;
  const { text, isMadeNumber } = textOf();

  if (plan.needs.some((part) => scope.isBad(part))) scope.markBad(plan);
  const origin = { place: undefined, line: scope.line, isMadeNumber };
  const value = yield* settled(() => readMadeValue(run, target, text, origin), Infinity);
  return 'isUntyped' in source && source.isUntyped && value === text ? Number(value) : value;

  function textOf(): MadeText {
    switch (source.kind) {
      case 'file':
        return { text: run.reading.fileName ?? '' };
      case 'sheet':
        return { text: (row && sections!.sheets[sections!.locate(row.line)!.section]?.name) ?? '' };
      case 'page':
        return { text: sections?.kind === 'pdf' ? String(sections.locate(Math.max(1, scope.line))!.section + 1) : '' };
      case 'line':
        return { text: String(sections?.locate(scope.line)?.line ?? scope.line) };
      case 'index':
        return { text: String(scope.index) };
      case 'header':
        return {
          text: (row && headerAbove(area, row, fromLeftEdge(plan, area, undefined).strip(row), source.row)) ?? '',
        };
      case 'parent':
        return { text: parent };
      case 'template':
        return filledIn(source.parts, target);
    }
  }
}

function parentOf(run: Run, { walk }: Scope): Task<string> {
  return walk!.outline ? walk!.outline.parentOf(run.window, walk!.area, walk!.row) : parentOf(run, walk!.scope);
}

interface MadeText {
  /** Undefined if it would be too long. */
  text: string | undefined;
  /** Its point is a decimal point, whatever the file's own mark is. */
  isMadeNumber?: boolean;
}

function filledIn(template: (string | FieldPlan)[], { plan, scope }: Target): MadeText {
  const parts = template.map((part) => (typeof part === 'string' ? part : scope.valueOf(part)?.toString()));
  const isAllNull =
    template.some((part) => typeof part !== 'string') &&
    template.every((part, index) => typeof part === 'string' || parts[index] === undefined);
  const hasOwnPoint = (part: string | FieldPlan) =>
    typeof part === 'string' ? !plan.value!.options.decimalMark : isNumeric(part.value!.options.type);
  return {
    text: isAllNull ? '' : joinTexts(parts)?.trim(),
    isMadeNumber: template.some((part, index) => hasOwnPoint(part) && parts[index]?.includes('.')),
  };
}
