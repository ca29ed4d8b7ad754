// Short texts for the values, lists and records of the preview.
import type { Preview, PreviewList } from '../../worker/protocol.ts';
import { count, number } from '../ui/text.ts';

export const valueClass = (json: string | undefined) =>
  json === undefined || json === 'null' ? 'none' : json.startsWith('"') ? 'string' : 'scalar';

/** A value without its quotes, for a line or a cell. */
export const bareText = (json = '…') => (json.startsWith('"') ? json.slice(1, -1).replaceAll('\\"', '"') : json);

export function sizeText({ of, length, items }: PreviewList): string {
  const widths = new Set(items.map(({ value }) => (value.kind === 'list' ? value.length : 0)));
  if (of === 'rows' && widths.size === 1) return `${number(length)} × ${number([...widths][0]!)}`;
  return count(length, of.slice(0, -1));
}

/** Right-to-left text must not change places with the values beside it. */
const isolated = (text: string) =>
  /[\u0590-\u08ff\u200f-\u202e\u2066-\u2069\ufb1d-\ufefc]/.test(text)
    ? `\u2068${text.replace(/[\u2066-\u2069]/g, '')}\u2069`
    : text;

/** What a folded record or row holds, on one line. */
export function summary(preview: Preview): string {
  const part = (value: Preview) =>
    value.kind === 'value'
      ? isolated(bareText(value.json))
      : value.kind === 'list'
        ? `[${sizeText(value)}]`
        : `{${summary(value)}}`;
  if (preview.kind === 'value') return bareText(preview.json);
  const values = (preview.kind === 'object' ? preview.entries : preview.items).map(({ value }) => value);
  return values.slice(0, 24).map(part).join(', ');
}
