// The grammar of numbers as people write them, shared by `integer`, `number` and `decimal`.
import type { ValueOptions } from '../layout/schema/layout.ts';
import { asList } from '../layout/tree.ts';
import { trimBlanks } from '../text/words.ts';

export type Mark = '.' | ',';

/** An exact number: `digits` times ten to the `exponent`. */
export interface Numeral {
  isNegative: boolean;
  digits: string;
  exponent: number;
  /** Whether it was written with a decimal mark; without one, `scale` applies. */
  hasMark: boolean;
  hasExponent: boolean;
  /** The decimal mark that this reading supposes, if the text has a point or a comma. */
  mark: Mark | undefined;
  /** The currency sign that stood beside it, unless that is an affix. */
  currency?: string;
}

const MAX_CHARACTERS = 2000;
export const OVERPUNCH = '{ABCDEFGHI}JKLMNOPQR';
const DECORATION = /[-+−()\p{Sc}]/u.source;
const [LEADING, TRAILING] = [new RegExp(`^${DECORATION}`, 'u'), new RegExp(`${DECORATION}$`, 'u')];

function grammar(mark: Mark): RegExp {
  const group = `[${mark === '.' ? ',' : '.'} \u00a0\u2009\u202f'’]`;
  // Digits are grouped as in `1,234,567` or, in India, `12,34,567`.
  const grouped = `[1-9]\\d{0,2}(?<group>${group})(?:\\d{3}\\k<group>)*\\d{3}|[1-9]\\d?(?<lakh>${group})(?:\\d\\d\\k<lakh>)+\\d{3}`;
  return new RegExp(`^(?<whole>\\d*|${grouped})(?:[${mark}](?<fraction>\\d*))?(?:[eEdD](?<exponent>[-+−]?\\d+))?$`);
}

const GRAMMARS = { '.': grammar('.'), ',': grammar(',') };

export const negativeMarks = ({ negative }: ValueOptions) => (typeof negative === 'object' ? negative.marks : []);

/** Gives each way to read a text as a number: none, one, or one for each decimal mark. */
export function numeralReader(options: ValueOptions): (text: string) => Numeral[] {
  const affixes = [...asList(options.affix), ...negativeMarks(options)].sort((a, b) => b.length - a.length);
  return (text) => {
    const bare = text.length <= MAX_CHARACTERS && undress(text, affixes, options.negative);
    if (!bare) return [];
    const hasMarks = /[.,]/.test(bare.text);
    const marks: Mark[] = options.decimalMark ? [options.decimalMark] : hasMarks ? ['.', ','] : ['.'];
    return marks.flatMap((mark) => {
      const { whole, fraction, exponent } = GRAMMARS[mark].exec(bare.text)?.groups ?? {};
      if (whole === undefined || (whole === '' && !fraction) || (exponent && /\D/.test(whole))) return [];
      return {
        isNegative: bare.isNegative,
        digits: whole.replace(/\D/g, '') + (fraction ?? ''),
        exponent: Number(exponent?.replace('−', '-') ?? 0) - (fraction?.length ?? 0),
        hasMark: fraction !== undefined,
        hasExponent: exponent !== undefined,
        mark: hasMarks && !options.decimalMark ? mark : undefined,
        currency: bare.currency,
      };
    });
  };
}

/** Takes off the sign, the currency, the affixes and the brackets, which may stand in any order around the digits. */
function undress(text: string, affixes: string[], negative: ValueOptions['negative']) {
  const seen = new Set<string>();
  let isNegative = false;
  let currency: string | undefined;
  for (const side of ['before', 'after']) {
    const isBefore = side === 'before';
    for (;;) {
      const affix = affixes.find((one) => (isBefore ? text.startsWith(one) : text.endsWith(one)));
      const piece = affix ?? (isBefore ? LEADING : TRAILING).exec(text)?.[0];
      if (!piece) break;
      const isMark = typeof negative === 'object' && negative.marks.includes(piece);
      const kind = isMark
        ? 'sign'
        : affix
          ? side
          : '+-−'.includes(piece)
            ? 'sign'
            : '()'.includes(piece)
              ? side + piece
              : 'currency';
      if (seen.has(kind)) return undefined;
      seen.add(kind);
      if (kind === 'sign') isNegative = isMark || piece !== '+';
      if (kind === 'currency') currency = piece;
      text = trimBlanks(isBefore ? text.slice(piece.length) : text.slice(0, -piece.length));
    }
  }
  if (seen.has('before)') || seen.has('after(') || seen.has('before(') !== seen.has('after)')) return undefined;
  if (seen.has('before('))
    return negative === 'brackets' && !seen.has('sign') ? { text, isNegative: true, currency } : undefined;
  const punch = negative === 'overpunch' && text !== '' ? OVERPUNCH.indexOf(text.at(-1)!) : -1;
  if (punch < 0) return { text, isNegative, currency };
  return seen.has('sign') ? undefined : { text: text.slice(0, -1) + (punch % 10), isNegative: punch >= 10, currency };
}
