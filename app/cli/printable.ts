// A file's text or name must not steer the terminal.

/** Control characters, and those that break a line or turn its direction. */
const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD';
}

/** One line, with control characters shown as their pictures. A tab is one blank, so that a caret can line up. */
export const printable = (text: string) => text.replaceAll('\t', ' ').replace(UNSAFE, pictureOf);

/** The same, but line ends and tabs stay. */
export const printableLines = (text: string) =>
  text.replaceAll('\r\n', '\n').replace(UNSAFE, (control) => ('\n\t'.includes(control) ? control : pictureOf(control)));

/** `JSON.stringify` escapes only some of them. */
export const printableJson = (value: object) =>
  JSON.stringify(value).replace(UNSAFE, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
