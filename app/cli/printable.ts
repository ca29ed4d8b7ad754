// Replaces control characters, so that a file's text or name cannot send escape sequences to the terminal.

/** Control characters, and those that break a line or turn its direction. */
const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD';
}

/** One line, with control characters shown as symbols such as ␛. A tab becomes one space, so that carets line up. */
export const printable = (text: string) => text.replaceAll('\t', ' ').replace(UNSAFE, pictureOf);

/** Like `printable`, but keeps line ends and tabs. */
export const printableLines = (text: string) =>
  text.replaceAll('\r\n', '\n').replace(UNSAFE, (control) => ('\n\t'.includes(control) ? control : pictureOf(control)));

/** JSON with all `UNSAFE` characters escaped. `JSON.stringify` escapes only those below U+0020. */
export const printableJson = (value: object) =>
  JSON.stringify(value).replace(UNSAFE, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
