// The encoding of text that names none. Each candidate decodes the words that hold bytes past ASCII, and pays for
// whatever no language would write. Statistical detectors need far more text than the few accents of a data file, and
// know no Mac Roman.

import { decode } from './encoding.ts';

const MOST_WORDS = 200;
const MOST_WORD_BYTES = 60;

/** The letters past ASCII of each language, or of a few that are often mixed. */
const WESTERN = [
  'àâçèéêëîïôùûœ',
  'äöüßé',
  'áéíóúñü',
  'áàâãçéêíóôõú',
  'àèéìòù',
  'åäöé',
  'æøåé',
  'áéíóúýþæöð',
  'àçèéíïòóú',
];
const CENTRAL = ['áčďéěíňóřšťúůýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'áäčďéíľĺňóôŕšťúýž', 'čćđšž', 'ăâîşţ'];
const CYRILLIC = [
  'абвгдеёжзийклмнопрстуфхцчшщъыьэюя',
  'абвгґдеєжзиіїйклмнопрстуфхцчшщьюя',
  'абвгдђежзијклљмнњопрстћуфхцчџш',
];

const IN_WORDS = '’´–—…·\u00a0\u00ad°×';
const BEFORE_WORDS = '‘“„«»¿¡µ±§©•€';
const AFTER_WORDS = '”“«»²³®™ºª€†';
const ALONE = '£¥¢¼½¾‰№';
const VOWEL = /^[aeiouyæøœ]/;

const isLetter = (character = '') => /[\p{Lu}\p{Ll}]/u.test(character) && !'µªº'.includes(character);
const isUpper = (character = '') => /\p{Lu}/u.test(character);
const isAsciiLetter = (character = '') => /[a-z]/i.test(character);
const isVowel = (character: string) => VOWEL.test(character.normalize('NFD').toLowerCase());

function symbolCost(symbol: string, before: string | undefined, after: string | undefined): number {
  if (/[\p{Cc}\uFFFD]/u.test(symbol)) return 12;
  if ('–—…'.includes(symbol) && isLetter(before) && isLetter(after) && !isUpper(after)) return 1.4;
  const fits =
    IN_WORDS.includes(symbol) ||
    (BEFORE_WORDS.includes(symbol) && !isLetter(before)) ||
    (AFTER_WORDS.includes(symbol) && !isLetter(after)) ||
    (ALONE.includes(symbol) && !isLetter(before) && !isLetter(after));
  return !fits ? 5 : [before, after].some((other) => other && other > '\xa0' && !isLetter(other)) ? 2 : 0;
}

function letterCost(word: string, at: number, alphabet: string): number {
  const [earlier, before, letter, after] = [word[at - 2], word[at - 1], word[at]!, word[at + 1]];
  const isCyrillic = letter >= 'Ѐ';
  let cost = alphabet.includes(letter.toLowerCase()) ? 0 : 2.5;
  if (!isLetter(before) && !isLetter(after)) return cost + 1.5;
  if (isLetter(before) && (isUpper(letter) ? !isUpper(before) : isUpper(before) && isUpper(earlier) && letter !== 'ß'))
    cost += 4;
  if (isCyrillic) return cost + (isAsciiLetter(before) || isAsciiLetter(after) ? 5 : -0.25);
  if (isLetter(before) && before! > '\x7f') cost += isLetter(earlier) && earlier! > '\x7f' ? 3 : 0.5;
  if (isLetter(before) && isLetter(after) && [before!, after!].every((other) => isVowel(other) === isVowel(letter)))
    cost += 2;
  return cost;
}

const sum = (costs: number[]) => costs.reduce((a, b) => a + b, 0);

function singleByteCost(words: Uint8Array[], encoding: string, alphabets: string[]): number {
  const texts = words.map((word) => decode(word, encoding));
  const costIn = (alphabet: string) => (word: string) =>
    sum(
      [...word].map((character, at) => {
        if (character < '\x80') return 0;
        return isLetter(character) ? letterCost(word, at, alphabet) : symbolCost(character, word[at - 1], word[at + 1]);
      }),
    );
  // A list of names mixes languages, so a word may take another than the file's, at a price.
  const costs = alphabets.map((alphabet) => texts.map(costIn(alphabet)));
  const least = texts.map((_, index) => Math.min(...costs.map((inOne) => inOne[index]!)));
  return Math.min(...costs.map((inOne) => sum(inOne.map((cost, index) => Math.min(cost, least[index]! + 1.2)))));
}

/** Both standards put their common characters in a block of their own. Undefined stands for a single byte. */
const PAIR_COSTS = {
  shift_jis: (lead: number) =>
    lead >= 0xa1 && lead <= 0xdf ? undefined : lead <= 0x83 ? -1 : lead >= 0x88 && lead <= 0x98 ? 0 : 4,
  gbk: (lead: number, trail: number) =>
    trail < 0xa1 || lead < 0xa1 ? 6 : lead <= 0xa3 || (lead >= 0xb0 && lead <= 0xd7) ? -0.3 : 4,
};

function doubleByteCost(words: Uint8Array[], encoding: keyof typeof PAIR_COSTS): number {
  const isLatin = (byte = 0) => isAsciiLetter(String.fromCharCode(byte));
  let cost = 0;
  for (const word of words) {
    if (word.length < MOST_WORD_BYTES && /[\uFFFD\uE000-\uF8FF]/.test(decode(word, encoding))) cost += 12;
    for (let at = 0; at < word.length; at++) {
      if (word[at]! < 0x80) continue;
      const ofPair = PAIR_COSTS[encoding](word[at]!, word[at + 1] ?? 0);
      if (ofPair === undefined) cost += (word[at - 1] ?? 0) > 0xa0 || (word[at + 1] ?? 0) > 0xa0 ? 0 : 4;
      else
        cost +=
          ofPair +
          (isLatin(word[at + 1]) && isLatin(word[at + 2]) ? 4 : 0) +
          (at > 0 && at < 20 && word.subarray(0, at).every(isLatin) ? 2 : 0);
      if (ofPair !== undefined) at++;
    }
  }
  return cost;
}

/** Each once, so that a unit repeated on every row does not outvote the rest. */
function wordsPastAscii(sample: Uint8Array, isWhole: boolean): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  for (let start = 0, end = 0; end <= sample.length - (isWhole ? 0 : 1) && words.size < MOST_WORDS; end++) {
    // No byte below 0x40 is ever half of a character.
    if (sample[end]! >= 0x40) continue;
    const word = sample.subarray(start, Math.min(end, start + MOST_WORD_BYTES));
    if (word.some((byte) => byte >= 0x80)) words.set(word.join(), word);
    start = end + 1;
  }
  return [...words.values()];
}

/** A few damaged bytes do not make UTF-8 something else: other encodings seldom form its sequences by chance. */
function isUtf8(sample: Uint8Array, isWhole: boolean): boolean {
  const text = new TextDecoder().decode(sample, { stream: !isWhole });
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const written = new TextDecoder('latin1').decode(sample).split('ï¿½').length - 1;
  const damaged = count(/\uFFFD/g) - written;
  return damaged <= 0 || count(/[^\0-\x7f\uFFFD]/g) >= 2 * damaged + 1;
}

/** The encoding of a sample that holds bytes past ASCII. */
export function guessEncoding(sample: Uint8Array, isWhole: boolean): string {
  if (isUtf8(sample, isWhole)) return 'utf-8';
  const words = wordsPastAscii(sample, isWhole);
  const hasOldMacLines = sample.includes(0x0d) && !sample.includes(0x0a);
  const costs: [encoding: string, cost: number][] = [
    ['windows-1252', singleByteCost(words, 'windows-1252', WESTERN)],
    ['windows-1250', singleByteCost(words, 'windows-1250', CENTRAL) + 1],
    ['windows-1251', singleByteCost(words, 'windows-1251', CYRILLIC) + 1],
    ['macintosh', singleByteCost(words, 'macintosh', WESTERN) + (hasOldMacLines ? -1 : 1.5)],
    ['shift_jis', doubleByteCost(words, 'shift_jis') + 2],
    ['gbk', doubleByteCost(words, 'gbk') + 2],
  ];
  return costs.reduce((best, next) => (next[1] < best[1] ? next : best))[0];
}
