const MOST_WORDS = 5;

/** A field's name from a label or a header: `NODE_COORD` gives `nodeCoord`, and `stop_id` stays as it is. */
export function nameFrom(text: string): string | undefined {
  const bare = text.replace(/^[#\s]+|[\s:=]+$/g, '');
  if (/^\p{Ll}[\p{L}\p{N}_]*$/u.test(bare)) return bare;
  const words = bare.match(/[\p{L}\p{N}\p{M}]+/gu)?.slice(0, MOST_WORDS);
  return words
    ?.map((word, index) => {
      const [first = '', ...rest] = word === word.toUpperCase() ? word.toLowerCase() : word;
      return (index === 0 ? first.toLowerCase() : first.toUpperCase()) + rest.join('');
    })
    .join('');
}
