// The cuts by a regular expression: a part of a cell, or what stands between the same things anywhere in a row.
import { escapeRegExp } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Line, Span } from '../lines/line.ts';
import { SPLITS } from '../lines/splits.ts';
import { hasDigits, isSteady, kindOfText } from '../lines/tokens.ts';
import { WEIGHTS } from '../score/weights.ts';
import type { Cut } from './cut.ts';
import { shapePattern } from './matches.ts';

const { rule: BITS } = WEIGHTS;

const inClass = (mark: string) => mark.replace(/[\\\]^[-]/g, '\\$&');
const extracting = (extract: string, cost: number): Cut => ({
  keys: { convert: [{ extract }] },
  cost: cost + BITS.patternCharacter * extract.length,
});

/** The ways to take a text from between the rest of its cell. */
export function partsOf(before: string, text: string, after: string): Cut[] {
  if (before + after === '') return [{ keys: {}, cost: 0 }];
  const isMark = (character: string | undefined) => character !== undefined && !/[\p{L}\p{M}\p{N}]/u.test(character);
  const [open, close] = [[...before.trimEnd()].at(-1) ?? before.at(-1), [...after.trimStart()][0]].map((mark, side) =>
    isMark(mark) ? mark : side ? after[0] : before.at(-1),
  );
  const leads = !open
    ? ['^']
    : /^[\s.]+$/.test(before)
      ? ['^[\\s.]*']
      : !isMark(open)
        ? [`^${shapePattern(before)}`, `^.{${before.length}}`]
        : [
            ...(before.length === 1 ? [`^${escapeRegExp(open)}?`] : []),
            `^${`[^${inClass(open)}]*${escapeRegExp(open)}?`.repeat(Math.min(6, before.split(open).length - 1))}`,
            `^.*${escapeRegExp(open)}`,
          ];
  const bodies = !close
    ? ['(.*)']
    : !isMark(close)
      ? [`(${shapePattern(text)})`, '(\\d*)', `(.{${text.length}})`]
      : [
          `([^${inClass(close)}]*${/^\s/.test(after) && close !== ' ' ? `[^${inClass(close)}\\s]` : ''})`,
          `(.*?)${/^\s/.test(after) ? '\\s*' : ''}${escapeRegExp(after.trim())}${after.trim().length === 1 ? '?' : ''}$`,
          `(.*)${escapeRegExp(close)}`,
          '([-\\d.]*)',
        ];
  const shown = (mark: string) => (/\s/.test(mark) ? 'a blank' : `“${mark}”`);
  const from = (lead: string) =>
    !open || lead === '^[\\s.]*'
      ? ''
      : isMark(open)
        ? ` after ${lead.startsWith('^.*') ? 'the last ' : ''}${shown(open)}`
        : ` from character ${before.length + 1}`;
  const what = (body: string) =>
    /^\((\\d|\[-)/.test(body) ? 'the number' : /^\(\.\{/.test(body) ? plural(text.length, 'character') : 'the text';
  const upTo = (body: string) =>
    isMark(close) && what(body) === 'the text'
      ? ` up to ${body.startsWith('([') ? '' : 'the last '}${shown(close!)}`
      : '';
  return leads.flatMap((lead, first) =>
    bodies.map((body, second) => ({
      ...extracting(
        lead + (/\s$/.test(before) && !lead.endsWith('.]*') ? '\\s*' : '') + body,
        BITS.part + 0.3 * (first + second),
      ),
      words: what(body) + from(lead) + upTo(body),
    })),
  );
}

/** A regular expression over the whole row, of what stands before the value, the value's shape, and what follows it. */
export function byPattern(line: Line, span: Span): Cut[] {
  const [before, text, after] = [
    line.plain.slice(0, span.start),
    line.plain.slice(span.start, span.end),
    line.plain.slice(span.end),
  ];
  const general = (part: string) =>
    (part.match(/\s+|\S+/g) ?? [])
      .map((word) =>
        /\s/.test(word)
          ? '\\s+'
          : isSteady(word)
            ? escapeRegExp(word)
            : word.replace(/\d+|\D+/g, (run) => (/\d/.test(run) ? '\\d+' : escapeRegExp(run))),
      )
      .join('');
  const context = (pattern: RegExp, from: string, cost: number) => {
    const found = pattern.exec(from)?.[0];
    return found && found.length < 50 ? [{ text: general(found), cost }] : [];
  };
  const previous = /(\S+)(\s+)$/.exec(before);
  const lefts = [
    ...(before.trim() === ''
      ? [{ text: '^\\s*', cost: 0 }]
      : /\s$/.test(before)
        ? [{ text: '(?:^|\\s)', cost: 0.5 }]
        : []),
    ...context(/[^\p{L}\p{N}\s]\s*$/u, before, 0.5),
    ...context(/\p{L}+[^\p{L}\p{N}]*$/u, before, 0),
    ...context(/\p{L}+\s+\p{L}+[^\p{L}\p{N}]*$/u, before, 0),
    ...(previous && hasDigits(kindOfText(previous[1]!))
      ? [{ text: `${shapePattern(previous[1]!.slice(-12))}\\s+`, cost: 1 }]
      : []),
    ...(/\s\s$/.test(before) ? [{ text: '\\s\\s', cost: 1 }] : []),
  ];
  const rights = [
    ...(after.trim() === '' ? [{ text: '\\s*$', cost: 0 }] : []),
    ...(/^(\s|$)/.test(after) ? [{ text: '(?:\\s|$)', cost: 0.2 }] : []),
    ...(/^(\s\s|\s*$)/.test(after) ? [{ text: '(?:\\s\\s|\\s*$)', cost: 0.4 }] : []),
    ...context(/^\s*[^\p{L}\p{N}\s]/u, after, 0.3),
    ...context(/^[^\p{L}\p{N}]*\p{L}+/u, after, 0.3),
    ...(/^\s+\d/.test(after) ? [{ text: '\\s+\\d', cost: 1 }] : []),
    ...(/^\s+\S+\s*$/.test(after) ? [{ text: '\\s+\\S+\\s*$', cost: 1 }] : []),
  ];
  const bodies = [
    ...(/\s/.test(text) ? [] : ['\\S+', '[^\\s,;]+']),
    '\\S.*?',
    ...(text.length < 50 && /\d/.test(text) ? [shapePattern(text)] : []),
  ];
  return lefts.flatMap((left) =>
    rights.flatMap((right) =>
      bodies.map((body) => {
        const { keys, cost } = extracting(`${left.text}(${body})${right.text}`, BITS.pattern + left.cost + right.cost);
        return {
          keys: { split: SPLITS.none, ...keys },
          cost,
          words: 'the text that stands between the same words or marks',
          parts: [left.text, body, right.text] as Cut['parts'],
        };
      }),
    ),
  );
}
