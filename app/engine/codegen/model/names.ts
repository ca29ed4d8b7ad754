// Identifiers from the names in a layout, which may be any text.

/** How a language spells the members of a class, and which names it keeps for itself. */
export interface Naming {
  /** Joins lower-case words, as `unit_price` or `unitPrice`. */
  joinWords: (words: string[]) => string;
  reservedMembers: ReadonlySet<string>;
  reservedClasses: readonly string[];
}

export const wordSet = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** A Java class is a file named `Outer$Inner.class`, and a file's name may have 255 bytes. */
const MAX_LENGTH = 60;

/**
 * Blocks whose letters every Python 3.10 and Java 17 knows. A newer Node knows more letters than they do, so `\p{L}`
 * alone would give identifiers that they refuse.
 */
const ESTABLISHED =
  /[\u0900-\u0bff\0-\u024f\u0370-\u06d3\u0e01-\u0e59\u10d0-\u10ff\u1200-\u135a\u1e00-\u1fff\u3041-\u30ff\u4e00-\u9fa5\uac00-\ud7a3]/;

/** Python takes two identifiers for the same if their NFKC forms are, so words are put in that form. */
const wordsOf = (name: string) =>
  (
    name
      .normalize('NFKC')
      .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
      .match(/[\p{L}\p{Nd}][\p{L}\p{Mn}\p{Mc}\p{Nd}]*/gu) ?? []
  ).map((word) => word.toLowerCase());

export const capitalized = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());

function memberName(name: string, { joinWords, reservedMembers }: Naming): string {
  const words = wordsOf(name);
  const joined = joinWords(/^\p{L}/u.test(words[0] ?? '') ? words : ['field', ...words]);
  const spelt = [...joined.normalize('NFKC')].map((character) =>
    ESTABLISHED.test(character) ? character : `u${character.codePointAt(0)!.toString(16)}`,
  );
  const identifier = spelt.join('').slice(0, MAX_LENGTH);
  return reservedMembers.has(identifier) ? `${identifier}_` : identifier;
}

/** An identifier for each name, none twice and none of `taken`. A name that needs no change has first choice. */
export function memberNames(names: readonly string[], naming: Naming, taken: readonly string[] = []): string[] {
  const wanted = names.map((name) => memberName(name, naming));
  const used = new Set(taken);
  const claim = (identifier: string) => !used.has(identifier) && !!used.add(identifier);
  const chosen = wanted.map((one, index) => (one === names[index] && claim(one) ? one : undefined));
  wanted.forEach((one, index) => (chosen[index] ??= claim(one) ? one : undefined));
  return wanted.map((one, index) => chosen[index] ?? numbered(`${one.replace(/_$/, '')}_`, claim));
}

function numbered(stem: string, claim: (name: string) => boolean): string {
  let number = 2;
  while (!claim(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/**
 * `Unit prices` gives `UnitPrices`; empty if the name has no Latin letter to start with. It is ASCII, because Java cannot
 * write the file of any other class under a locale that is not UTF-8.
 */
export function className(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
  const words = wordsOf(plain).map((word) => capitalized(word.replace(/[^a-z\d]/g, '')));
  return capitalized(words.join('').replace(/^\d+/, '')).slice(0, MAX_LENGTH);
}

/** The name of one item of a list: `Site` for `Sites`. It knows only the regular plurals of English. */
export function singular(name: string): string {
  if (/(ss|us|is|series|species|news|alias|^.?.s)$/i.test(name)) return name;
  return name.replace(/(?<=...)ies$/, 'y').replace(/(?<=ss|x|ch|sh|tatus)es$|s$/, '');
}

/** Hands out class names that differ in more than case, as the names of Java's class files must on macOS and Windows. */
export class ClassNames {
  private readonly used: Set<string>;

  constructor({ reservedClasses }: Naming) {
    this.used = new Set(reservedClasses.map((name) => name.toLowerCase()));
  }

  /** The first of `choices` that is free, or else the last with a number. */
  take(...choices: string[]): string {
    const claim = (name: string) => !this.used.has(name.toLowerCase()) && !!this.used.add(name.toLowerCase());
    const short = choices.map((name) => name.slice(0, MAX_LENGTH));
    return short.find(claim) ?? numbered(short.at(-1)!, claim);
  }
}

/** Why the user's own name for the result's class cannot be used, if it cannot. */
export function classNameFault(name: string, reserved: readonly string[]): string | undefined {
  if (!/^[A-Z]\w*$/.test(name) || name.length > MAX_LENGTH)
    return `expected a name such as Network: a capital, then ASCII letters, digits or _, and ${MAX_LENGTH} characters at most`;
  if (reserved.some((one) => one.toLowerCase() === name.toLowerCase()))
    return `the generated code needs the name ${name} for something else`;
}
