// A type is guessed from some of a field's values. This holds it against all of them.
import { changeField, retypeField, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { fieldTree, isNumeric, nodeAt, type FieldPath } from '../../layout/tree.ts';
import { looksLikeCode } from '../../values/number.ts';
import type { Reading } from '../samples/reading.ts';
import { isNumber } from './guess.ts';

/** The layout under which every value that a guessed type would change is a problem. */
export function strictly(layout: Layout): Layout {
  const strict = (field: Field): Field => {
    if (field.fields) return { ...field, fields: field.fields.map(strict) };
    return isNumeric(field.type) && !field.scale ? withKeys(field, { rejectCodes: true }) : field;
  };
  return { ...layout, fields: layout.fields.map(strict) };
}

/** `problems` are those of a reading of the strict layout. Only the fields that `isGuessed` are changed. */
export function withLosslessTypes(
  layout: Layout,
  problems: Reading['problems'],
  isGuessed: (path: FieldPath) => boolean = () => true,
): Layout {
  return problems.reduce((changed, { code, field: path, text = '' }) => {
    const field = code === 'bad-value' && isGuessed(path) ? nodeAt(fieldTree(changed), path)?.field : undefined;
    // Text that is no number at all is damage, and stays a problem.
    if (!field || !isNumeric(field.type) || !isNumber(text)) return changed;
    // Among measurements, `2e3` is a number.
    const isCode = looksLikeCode(text) && (!!field.rejectCodes || /^0\d+$/.test(text));
    if (looksLikeCode(text) && !isCode) return changed;
    if (isCode || /\p{Sc}|\d{16}/u.test(text)) return retypeField(changed, path, { type: 'text' });
    if (field.decimalMark) return changeField(changed, path, { decimalMark: undefined });
    return field.type === 'integer' ? changeField(changed, path, { type: 'number' }) : changed;
  }, layout);
}
