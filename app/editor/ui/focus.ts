/** A `ref` that focuses after a delay, because a closing menu first gives the focus back to what had it. */
export function focusAfterMenu(element: HTMLElement | null) {
  const timer = setTimeout(() => element?.focus());
  return () => clearTimeout(timer);
}
