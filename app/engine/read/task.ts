// The fields of a block are read side by side, each as a task, so that one pass serves them all. A task runs until it
// needs rows that are not loaded, or a value that is not yet known. Then it yields the number of the first row that it
// may still need. Rows above the earliest of those are freed.

export type Task<Result = void> = Generator<number, Result, void>;

export function* together(tasks: Task[]): Task {
  while (tasks.length > 0) {
    let needed = Infinity;
    const unfinished = tasks.filter((task) => {
      const step = task.next();
      if (!step.done) needed = Math.min(needed, step.value);
      return !step.done;
    });
    // If a task has finished, the others are stepped again at once: one of them may have waited for its value.
    if (unfinished.length === tasks.length) yield needed;
    tasks = unfinished;
  }
}

/** Runs a task, and replaces each row number that it yields, for a caller that needs other rows kept. */
export function* keeping<Result>(task: Task<Result>, needed: (row: number) => number): Task<Result> {
  let step = task.next();
  for (; !step.done; step = task.next()) yield needed(step.value);
  return step.value;
}
