/**
 * Ignores the second click of a double click. A button that vanishes when pressed may leave the next one under the
 * pointer.
 */
export const singleClick =
  (action: () => unknown) =>
  ({ detail }: { detail: number }): void =>
    void (detail < 2 && action());
