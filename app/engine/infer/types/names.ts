const MAX_WORDS = 5;

/** A field's name from a label or a header: `WATER_LEVEL` gives `waterLevel`, and `site_id` stays as it is. */
export function nameFrom(text: string): string | undefined {
  const bare = text.replace(/^[#\s]+|[\s:=]+$|(^| )(is|are|was)$/g, '');
  if (/^\p{Ll}[\p{L}\p{N}_]*$/u.test(bare)) return bare;
  if (/^:\d\w*$/.test(bare)) return `tag${bare.slice(1)}`;
  const words = bare.match(/[\p{L}\p{N}\p{M}]+/gu)?.slice(0, MAX_WORDS);
  return words
    ?.map((word, index) => {
      const [first = '', ...rest] = word === word.toUpperCase() ? word.toLowerCase() : word;
      return (index === 0 ? first.toLowerCase() : first.toUpperCase()) + rest.join('');
    })
    .join('');
}

const wordsOf = (name: string) =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}]+/u);

/** Whether a name speaks of things that are counted or numbered, and not measured. */
export function isCountName(name: string): boolean {
  const isCountWord = (word: string) =>
    /^(n|id|no|nr|nb|num|number|count|index|dim|dimension|year|month|day|n?(row|col)s?|n\p{L}{3,}s)$/u.test(word);
  return wordsOf(name).some(isCountWord) || /^\p{L}{3,}[^sui]s$/u.test(wordsOf(name).at(-1)!);
}

/** The side of a block that a name speaks of, if any. */
export function sideOf(name: string): 'rows' | 'cols' | undefined {
  const has = (pattern: RegExp) => wordsOf(name).some((word) => pattern.test(word));
  return has(/^(n?rows?|n?lines|height|ny)$/) ? 'rows' : has(/^(n?cols?|n?columns|width|nx)$/) ? 'cols' : undefined;
}

/** Gives out names that differ from each other. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: string[] = []) {
    this.taken = new Set(taken);
  }

  take(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name); number++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${number}`;
    this.taken.add(name);
    return name;
  }
}
