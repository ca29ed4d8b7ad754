// The fields of a block are read side by side, each as a task, so that one pass serves them all. A task runs until it
// needs rows that are not loaded, or a value that is not yet known. Then it yields the number of the first row that it
// may still need. The least of those numbers is how much of the file must be kept.

export type Task<Result = void> = Generator<number, Result, void>;

export function* together(tasks: Task[]): Task {
  while (tasks.length > 0) {
    let needed = Infinity;
    const unfinished = tasks.filter((task) => {
      const step = task.next();
      if (!step.done) needed = Math.min(needed, step.value);
      return !step.done;
    });
    // One that has finished may be what another waited for.
    if (unfinished.length === tasks.length) yield needed;
    tasks = unfinished;
  }
}

/** Runs a task, and changes what it says must be kept. */
export function* keeping<Result>(task: Task<Result>, needed: (row: number) => number): Task<Result> {
  let step = task.next();
  for (; !step.done; step = task.next()) yield needed(step.value);
  return step.value;
}
