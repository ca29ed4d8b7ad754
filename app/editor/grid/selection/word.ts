// What a double click takes in the text view.

/** The pattern for a number. A dash between digits or letters, as in `2031-03-14`, is not a minus sign. */
const numberWith = (marks: string) =>
  String.raw`(?:(?<![\p{L}\d])[-+−])?(?:(?<![\p{L}\d${marks}])\.)?\d+(?:[${marks}]\d+)*(?:[eE][-+]?\d+)?(?:-(?![\p{L}\d]))?`;

/** The half-open range of the number or word at a character. The file's separator ends an unquoted number. */
export function wordAt(text: string, at: number, separator?: string): [start: number, end: number] | undefined {
  const marks = [...".,'’"].filter((mark) => mark !== separator).join('');
  const index = [...text].slice(0, at).join('').length;
  const quoted = String.raw`(?<=")${numberWith(".,'’")}(?=")`;
  const words = new RegExp(String.raw`${quoted}|${numberWith(marks)}|[\p{L}\p{M}]+`, 'gu');
  const found = [...text.matchAll(words)].find((word) => word.index <= index && index < word.index + word[0].length);
  const start = found && [...text.slice(0, found.index)].length;
  return found && [start!, start! + [...found[0]].length];
}
