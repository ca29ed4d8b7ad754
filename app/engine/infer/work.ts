// Inference that takes long runs in steps, between which its caller may let other work in, or give up.

export type Work<Result> = Generator<void, Result, void>;

export function finished<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
