// The engine words its problems for people who write layouts. Here the repairs and the inspector stand for its keys.
import type { Problem } from '../../worker/protocol.ts';

/** Text from the file stands in curly quotes, so straight ones mark a key. */
const namesAKey = (text: string) => text.replace(/“[^”]*”/g, '').includes('"');

export const plainMessage = ({ message }: Problem) => message.replace(/(?<=tells which\.) Set [^“”]*$/, '');

export const plainHint = ({ hint }: Problem) => (hint && !namesAKey(hint) ? hint : undefined);
