import type { Sink } from '../read/run.ts';
import type { Scope } from '../read/scope.ts';

export type Write = (text: string) => void;

/** A sink that writes one output format. */
export interface Writer extends Sink {
  /** `root` is undefined if the file could not be read at all. */
  finish(root: Scope | undefined): void;
}

/** Takes the next part of an output. It may keep the bytes, unless they were given to `DocumentWriter.write`. */
export type Emit = (data: string | Uint8Array) => void;

export interface DocumentWriter {
  /** In a merged output, call this before the text of each file. */
  nextFile(name: string): void;
  /** Takes the head and then the rows, in pieces that may end anywhere, even inside a line. */
  write(text: string | Uint8Array): void;
  end(): void;
}

/** Makes a binary file from the lines that a row encoder has produced. */
export interface BinaryWriter {
  line(text: string): void;
  end(): void;
}

/** An output has outgrown what its format can hold. */
export class TooLarge extends Error {}
