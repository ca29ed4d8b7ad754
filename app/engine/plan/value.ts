// Compiles a field's value options.
import type { TypedOptions } from '../layout/schema/layout.ts';
import { asList, isNumeric, isTemporal } from '../layout/tree.ts';
import { compileChecks } from '../values/checks.ts';
import { FastCell } from '../values/fast-cell.ts';
import { negativeMarks } from '../values/numeral.ts';
import { typeReader } from '../values/reader.ts';
import { compileStep, type Converter } from '../values/steps.ts';
import type { FieldPlan, ValuePlan } from './plan.ts';

/**
 * A default such as `31.12.2024` must come out as the field's other dates do. One that is no date stays as it is
 * written.
 */
function withDefaultRead(options: TypedOptions): TypedOptions {
  if (!isTemporal(options.type) || typeof options.default !== 'string') return options;
  const [reading, other] = typeReader(options).read(options.default);
  return reading && !reading.isBad && !other ? { ...options, default: reading.value as string } : options;
}

export function planValue(
  written: TypedOptions,
  earlier: (name: string) => FieldPlan,
  converter: (name: string) => Converter,
): ValuePlan {
  const options = withDefaultRead(written);
  const { type, affix, decimalMark, negative } = options;
  const nulls = asList(options.nulls);
  const nullTexts = nulls.flatMap((mark) => (typeof mark === 'object' ? [] : String(mark)));
  const nullFields = nulls.flatMap((mark) => (typeof mark === 'object' ? (earlier(mark.field) ?? []) : []));
  const readers =
    isNumeric(type) && nullTexts.length > 0
      ? [decimalMark, undefined].map((mark) => typeReader({ type: 'number', affix, negative, decimalMark: mark }))
      : [];
  // A text in `nulls` such as `9,999` has two readings. The first is the null number. The fast path must give up on both.
  const nullReadings = nulls.map((mark) => {
    if (typeof mark !== 'string') return typeof mark === 'number' && isNumeric(type) ? [mark] : [];
    return readers.flatMap((reader) => reader.read(mark)).flatMap(({ unscaled }) => unscaled ?? []);
  });
  const nullNumbers = nullReadings.flatMap(([first]) => first ?? []);
  const steps = (options.convert ?? []).map((step) => compileStep(step, converter));
  const checks = compileChecks(options);
  const mayTakeDigits = [...asList(affix), ...negativeMarks(options)].some((one) => /^[-\d.,]+$/.test(one));
  const isDirect =
    steps.length + checks.length + nullFields.length === 0 &&
    !mayTakeDigits &&
    !options.unique &&
    !options.fillDown &&
    (nullTexts.length === 0 || type === 'integer' || type === 'number');
  const reader = typeReader(options);
  return {
    options,
    reader,
    madeReader: isNumeric(type) ? typeReader({ ...options, decimalMark: '.' }) : undefined,
    storedReader: typeReader({ type }),
    steps,
    checks,
    nullTexts,
    nullNumbers,
    nullFields,
    fastCell: isDirect ? new FastCell(options, nullReadings.flat()) : undefined,
  };
}
