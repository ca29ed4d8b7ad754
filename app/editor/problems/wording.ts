// Words problems and impacts for the editor. Advice that names layout keys is dropped, since repairs stand in for it.
import { upperFirst } from 'es-toolkit';
import { COUNTED_BYTES, type Impact, type Problem } from '../../worker/protocol.ts';
import { bytesText, count, number } from '../ui/text.ts';

/** Text from the file stands in curly quotes, so straight ones mark a key. */
const namesAKey = (text: string) => text.replace(/“[^”]*”/g, '').includes('"');

export const plainMessage = ({ message }: Problem) => message.replace(/(?<=tells which\.) Set [^“”]*$/, '');

/** `line 12`, `Data!C14` or `page 3, line 12`. */
export const placeOf = ({ line, place }: Pick<Problem, 'line' | 'place'>) =>
  place ?? (line === undefined ? undefined : `line ${number(line)}`);

/** A sheet's name keeps its own case. */
export const placeAsTitle = (at: Pick<Problem, 'line' | 'place'>) => placeOf(at)?.replace(/^(line|page) /, upperFirst);

export const plainHint = ({ hint }: Problem) => (hint && !namesAKey(hint) ? hint : undefined);

/** `isPart` is for repairs of left-over text, such as “Want only this part”, which only leaves rows unread. */
export function impactWords(impact: Impact, isPart = false): string {
  const { changed, taken, dropped, newProblems, unread, files, isPartial } = impact;
  const where = files > 1 ? ` in ${count(files, 'file')}` : '';
  const limit = isPartial ? ` Counted in the first ${bytesText(COUNTED_BYTES)} of each file.` : '';
  if (isPart && taken === 0 && unread > 0) return `Leaves ${count(unread, 'row')} unread${where}.${limit}`;
  const details = [
    taken > 0 && `${number(taken)} newly read`,
    dropped > 0 && `${number(dropped)} no longer read`,
    newProblems > 0 && count(newProblems, 'new problem'),
  ].filter(Boolean);
  const rows = changed > 0 ? `${count(changed, 'row')}${where}` : 'nothing that is read';
  return `Changes ${rows}${details.length > 0 ? `: ${details.join(', ')}` : ''}.${limit}`;
}
