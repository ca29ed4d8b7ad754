/** As a `ref`: scrolls to an element when it becomes the one that matters. */
export function keepInSight(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
