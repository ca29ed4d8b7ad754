/** In OKLCH, and far enough apart to tell by neighbours. Red is kept for problems. */
const HUES = [260, 180, 60, 300, 350, 140, 220, 100];

type Colours = ReadonlyMap<string, number>;

/** The hue that fewest of these fields have. */
export function nextHue(colours: Colours, names: string[]): number {
  const uses = (hue: number) => names.filter((name) => colours.get(name) === hue).length;
  return HUES.reduce((best, hue) => (uses(hue) < uses(best) ? hue : best));
}

/** A field keeps its hue, through undo too; a new one gets the next. */
export function withHues(colours: Colours, names: string[], before: string[]): Colours {
  const next = new Map(colours);
  const placed = names.filter((name) => before.includes(name) && next.has(name));
  for (const name of names.filter((name) => !placed.includes(name))) {
    const isFree = next.has(name) && !placed.some((other) => next.get(other) === next.get(name));
    if (!isFree) next.set(name, nextHue(next, placed));
    placed.push(name);
  }
  return next;
}

/** For the field at this index, inside one of this hue. */
export const hueAfter = (hue: number, index: number) => HUES[(HUES.indexOf(hue) + index) % HUES.length]!;
