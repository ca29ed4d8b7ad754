/** OKLCH hues, ordered so that neighbours are easy to tell apart. Red is kept for problems. */
const HUES = [260, 180, 60, 300, 350, 140, 220, 100];

/** The hue that fewest of these fields have. */
export function nextHue(fields: { hue?: number }[]): number {
  const uses = (hue: number) => fields.filter((field) => field.hue === hue).length;
  return HUES.reduce((best, hue) => (uses(hue) < uses(best) ? hue : best));
}

/** The hue of the child at `index`, inside a field that has `hue`. */
export const hueAfter = (hue: number, index: number) => HUES[(HUES.indexOf(hue) + index) % HUES.length]!;
