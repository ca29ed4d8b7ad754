/** If `least` is greater than `most`, the result is `least`. */
export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));
