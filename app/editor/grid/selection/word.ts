// What a double click takes in the text view.

/** A dash between two numbers or words, as in a date, is the sign of neither. */
const numberWith = (marks: string) =>
  String.raw`(?:(?<![\p{L}\d])[-+−])?(?:(?<![\p{L}\d${marks}])\.)?\d+(?:[${marks}]\d+)*(?:[eE][-+]?\d+)?(?:-(?![\p{L}\d]))?`;

/** The first and the past-the-last character of the number or word at a character. A separator is no part of a number. */
export function wordAt(text: string, at: number, separator?: string): [start: number, end: number] | undefined {
  const marks = [...".,'’"].filter((mark) => mark !== separator).join('');
  const index = [...text].slice(0, at).join('').length;
  const quoted = String.raw`(?<=")${numberWith(".,'’")}(?=")`;
  const words = new RegExp(String.raw`${quoted}|${numberWith(marks)}|[\p{L}\p{M}]+`, 'gu');
  const found = [...text.matchAll(words)].find((word) => word.index <= index && index < word.index + word[0].length);
  const start = found && [...text.slice(0, found.index)].length;
  return found && [start!, start! + [...found[0]].length];
}
