/** A typed value. Decimals, dates and times are text. */
export type Scalar = string | number | bigint | boolean;

/** One way to read a text. */
export interface Reading {
  value: Scalar;
  /** The format choice that this reading assumes, if any, such as a decimal comma. */
  choice?: FormatChoice;
  /** The text is a number under this format choice, but the type cannot hold it, such as 1.5 as an integer. */
  isBad?: boolean;
  /** A number before `scale`, to compare with `nulls`. */
  unscaled?: number;
  /** A whole number with more digits than a `number` holds: the value is only near it. */
  isInexact?: boolean;
  currency?: string;
}

/** An answer to a question that the text of a value can leave open, such as which mark is the decimal one. */
export interface FormatChoice {
  question: string;
  answer: string;
  /** The option that settles it, as it would stand in the layout. */
  option: string;
}

export interface TypeReader {
  /** For messages: "an integer". */
  expected: string;
  /** Every way to read the text: none for a bad value, several if it depends on a format choice, as `1,234` does. */
  read(text: string): Reading[];
}
