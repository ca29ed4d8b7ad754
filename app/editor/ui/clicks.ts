/**
 * For a button that goes away when it is pressed. The next of its kind then lies under the pointer, and must not take the
 * second half of a double click.
 */
export const singleClick =
  (action: () => unknown) =>
  ({ detail }: { detail: number }): void =>
    void (detail < 2 && action());
