/** Use as a `ref`, to scroll an element into view when it gets that ref. */
export function keepInSight(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
