// The words of a heading that may name the list below it.
import type { Line } from '../lines/line.ts';
import type { Context } from '../samples/context.ts';

const MAX_LINES = 200;

const wordsOf = ({ plain }: Line) => plain.trim().split(/\s+/);

/** Up to where it names its sheet, or differs from a sibling's heading: `Sales` of `Sales for North`. */
export function steadyTitle(context: Context, heading: Line): string | undefined {
  if (heading.row.own && context.roles.get(heading.row)?.isLetterhead) return undefined;
  const words = wordsOf(heading);
  const sharedWith = (other: string[]) => [...words, undefined].findIndex((word, at) => !word || word !== other[at]);
  const inSiblings = (context.isFile ? context.samples.slice(1) : [])
    .map(({ lines }) => Math.max(0, ...lines.slice(0, MAX_LINES).map((line) => sharedWith(wordsOf(line)))))
    .filter((length) => length > 0);

  const sheet = heading.row.own && context.excerpt.source.sections?.sheets[heading.row.own.section]?.name;
  const sheetAt = words.findIndex(
    (_, at) => at > 0 && !!sheet && `${words.slice(at).join(' ')} `.startsWith(`${sheet} `),
  );
  const length = Math.min(sheetAt < 0 ? words.length : sheetAt, ...inSiblings);
  // A short word such as `for` only led up to what is cut off.
  return length === words.length
    ? heading.plain
    : words
        .slice(0, length)
        .join(' ')
        .replace(/ \p{Ll}{1,3}$/u, '');
}
