// The rule of `same`: a key is kept as often as the one file that has it most, and the earlier file's rows stay.

export interface KeyedRow {
  /** The key of the columns that `same` names. */
  key: string;
  /** The key of the other columns that are compared. */
  rest: string;
  file: number;
}

/** The kept rows of one key that are equal in all the rest too. */
interface Kept<Row> {
  first: Row;
  count: number;
  /** How many of them no row of the current file has been paired with. */
  unpaired: number;
}

/**
 * Takes rows that are sorted by key, and then by their place in the files. A later file's row is paired with an equal
 * kept row if there is one, and only otherwise with one that differs. So if a download begins between two coffees of
 * one day, their balances tell which of the two is new.
 */
export class Duplicates<Row extends KeyedRow> {
  private readonly kept = new Map<string, Kept<Row>>();
  private unpaired = 0;
  /** The current file's rows that equal no kept row. They are duplicates if kept rows are left over at its end. */
  private readonly doubtful: Row[] = [];
  private last: Row | undefined = undefined;
  private readonly keep: (row: Row) => void;
  private readonly drop: (row: Row, differsFrom: Row | undefined) => void;

  constructor(keep: Duplicates<Row>['keep'], drop: Duplicates<Row>['drop']) {
    this.keep = keep;
    this.drop = drop;
  }

  add(row: Row): void {
    if (row.key !== this.last?.key) this.finish();
    else if (row.file !== this.last.file) this.nextFile();
    this.last = row;
    const equal = this.kept.get(row.rest);
    if (equal && equal.unpaired > 0) {
      equal.unpaired--;
      this.unpaired--;
      this.drop(row, undefined);
    } else this.doubtful.push(row);
    if (this.doubtful.length > this.unpaired) this.take(this.doubtful.pop()!);
  }

  /** Ends the rows of a key. */
  finish(): void {
    if (this.doubtful.length > 0) this.nextFile();
    this.kept.clear();
    this.unpaired = 0;
  }

  private take(row: Row): void {
    const equal = this.kept.get(row.rest);
    if (equal) equal.count++;
    else this.kept.set(row.rest, { first: row, count: 1, unpaired: 0 });
    this.keep(row);
  }

  private nextFile(): void {
    this.doubtful.reverse();
    this.unpaired = 0;
    for (const one of this.kept.values()) {
      for (; one.unpaired > 0 && this.doubtful.length > 0; one.unpaired--) this.drop(this.doubtful.pop()!, one.first);
      this.unpaired += one.unpaired = one.count;
    }
  }
}
