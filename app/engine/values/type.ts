/** A typed value. Decimals, dates and times are text. */
export type Scalar = string | number | bigint | boolean;

/** One way to read a text. */
export interface Reading {
  value: Scalar;
  /** The habit of writing that this reading supposes, if it supposes one. */
  choice?: FormatChoice;
  /** The text is a number in this spelling, but not one that the type can hold. */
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
  /** None for a bad value; several if the spelling is in doubt. */
  read(text: string): Reading[];
}
