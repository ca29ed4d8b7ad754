// Long work that goes on only while the page keeps asking for it. Nothing has to be cancelled: a newer question reuses
// the work that it shares with the last, and a closed pane stops asking.
import type { ByteRequest, Steps } from '../../engine/input/byte-source.ts';
import type { Unfinished } from './protocol.ts';

const TURN_MS = 200;
const ROWS_AT_ONCE = 16_384;

/** A request for no bytes, which only lets the job pause. `state` reports the progress. */
interface Pause extends ByteRequest {
  state?: Unfinished;
}

export type Labour<T> = Generator<Pause, T, Uint8Array>;

/** Work that several questions can drive, in turn or side by side, and whose result is kept. */
class Work<T> {
  private readonly steps: Labour<T>;
  private step: IteratorResult<Pause, T>;

  constructor(steps: Labour<T>) {
    this.steps = steps;
    this.step = steps.next();
  }

  *result(): Labour<T> {
    while (!this.step.done) {
      const { step } = this;
      const bytes = yield step.value;
      if (step === this.step) this.step = this.steps.next(bytes);
    }
    return this.step.value;
  }
}

/** Remembers the work for the latest key. */
export class Latest<T> {
  private held: { key: string; work: Work<T> } | undefined;

  *for(key: unknown, start: () => Labour<T>): Labour<T> {
    const text = JSON.stringify(key);
    const own = (this.held = this.held?.key === text ? this.held : { key: text, work: new Work(start()) });
    let isSound = false;
    try {
      const result = yield* own.work.result();
      isSound = true;
      return result;
    } finally {
      // Work that has thrown cannot go on.
      if (!isSound && this.held === own) this.held = undefined;
    }
  }
}

/** Works for a moment, and gives the result or how far it got. */
export function* oneTurn<T>(steps: Labour<T>): Steps<T | Unfinished> {
  const due = performance.now() + TURN_MS;
  let step = steps.next();
  for (let turns = 0; !step.done; turns++) {
    if (step.value.state && turns > 0 && performance.now() > due) return step.value.state;
    step = steps.next(yield step.value);
  }
  return step.value;
}

const pause = (doing: Unfinished['doing'], progress: number): Pause => ({
  offset: 0,
  length: 0,
  keepFrom: 0,
  state: { doing, progress },
});

/** Calls `visit` with each number up to `count`, and pauses now and then. */
export function* each(
  count: number,
  doing: Unfinished['doing'],
  visit: (at: number) => void,
  [part, parts] = [0, 1],
): Labour<void> {
  for (let from = 0; from < count; from += ROWS_AT_ONCE) {
    visitAll(from, Math.min(count, from + ROWS_AT_ONCE), visit);
    yield pause(doing, (part + from / count) / parts);
  }
}

/** A function of its own, since JavaScript engines are slow to optimise a loop inside a generator. */
function visitAll(from: number, end: number, visit: (at: number) => void): void {
  for (let at = from; at < end; at++) visit(at);
}
