// The one measure of inference is a description length, in bits: what a rule takes to state, less what it saves on the
// text that it explains, plus its problems. Every weight stands here. Only their sizes beside each other matter.

export const WEIGHTS = {
  /** What the keys of a rule cost. One that is less likely to hold in the next file costs more. */
  rule: {
    field: 1,
    list: 3,
    groups: 4,
    split: 1,
    /** A split that is made for one rule, at a mark or with a `comment`. */
    ownSplit: 2,
    /** A rule cuts a row in another way than its writer did. */
    otherSplit: 5,
    /** For each doubling of a column's number. */
    column: 1.2,
    fromEnd: 1.5,
    characters: 4,
    innerLabel: 1,
    labelBefore: 1.5,
    restOfRow: 0.4,
    /** A value has a label, and the rule does not use it. */
    unusedLabel: 3.2,
    fixedWords: 3,
    /** One word is read where the next file may have several. */
    oneWord: 1.5,
    part: 2,
    pattern: 5,
    patternCharacter: 0.06,
    /** A line's number, and each doubling of it. */
    fixedLine: 3,
    /** More for a line of the file, above which the next file may have more lines. */
    lineOfFile: 2,
    lineNumber: 2.2,
    /** A line is found by other words than its own, and each row that lies between. */
    anchor: 2,
    offset: 1,
    nth: 6,
    /** A label that comes again further down, and may come first there in the next file. */
    repeatedLabel: 6,
    after: 5.5,
    lastLine: 9,
    toTheEnd: 3.5,
    /** A list of numbers ends where the digits do. */
    whileDigits: 2.8,
    /** A page may end anywhere, with blank rows. */
    blankInPages: 4,
    count: 7,
    fixedSize: 30,
    only: 2,
    /** A row that is dropped for its shape raises no problem, though it may be a damaged one. */
    onlyByShape: 8,
    skip: 5,
    /** A row is kept or dropped by its values, which good rows of the next file may have too, or lack. */
    filterByData: 15,
    check: 9,
  },
  /** What it costs to test a row. */
  match: {
    words: 1,
    word: 0.25,
    /** Words with no colon or gap to show that they are a label. */
    looseWords: 1.5,
    /** One short word, or marks alone. */
    shortWords: 1.2,
    /** Words that are probably values, or the title of this one file. */
    dataWords: 7,
    inside: 1,
    blank: 1,
    indent: 3,
    /** More for an indent that finds a row or opens a record, since rows of all kinds have it. */
    vague: 2.5,
    type: 3.5,
    cell: 2,
    digits: 6,
    shape: 5,
    not: 0.5,
  },
  /** What a value saves, if it is like an example in each of these ways; and costs, if it is not. */
  value: {
    base: -3,
    shape: 2.5,
    kind: 1.5,
    otherKind: -3,
    sameText: 0.5,
    label: 3,
    otherLabel: -2,
    otherExplicitLabel: -9,
    follower: 1,
    edge: 1.2,
    otherEdge: -2.5,
    column: 2,
    opening: 1.5,
    section: 1,
    /** Its line plays the same part in the file, such as a row of the same table; or another part. */
    role: 2,
    otherRole: -9,
    /** It holds a gap or a label, and the example has none. */
    overlong: -4,
    /** The share of what its row saves that counts, and the most that does. */
    rowShare: 0.5,
    maxRow: 4,
    nearerToRefused: -3,
    /** For each record that holds the examples of other fields too. */
    together: 10,
    /** It lacks all that tells the examples from the refused values. */
    lacksTelling: -20,
    /** A value in another file or record that is like the selected one saves no more, since any like one will do. */
    enough: 3,
  },
  /** The same for a row beside the rows of a list. The kinds of its cells are weighed by their frequencies. */
  row: {
    width: 2,
    otherWidth: -1,
    otherCellCount: -5,
    edge: 1.5,
    otherEdge: -1,
    unpadded: -3,
    indent: 1,
    otherIndent: -3,
    tag: 2,
    otherTag: -2,
    label: -6,
    /** Rows that stand elsewhere must save so much to be of the same list. */
    toJoin: 6,
    /** No row saves or costs more, so that one odd row cannot outweigh a rule. */
    max: 10,
  },
  /** What it costs to cut rows into columns. */
  table: {
    column: 1,
    /** Inside one cell: a further word, a further number, a wide gap, a separator. */
    word: 1,
    number: 3.5,
    gap: 6,
    separator: 3,
    /** A cut between two words of a phrase, and one through a word or a date. */
    cutPhrase: 2.5,
    cutWord: 8,
    /** For each row whose columns are found by their place though they have names. */
    unbound: 4,
    /** For each row that lines up under the header. */
    flush: 1.5,
    unused: 2,
    /** Rows of bare numbers that are wider than this are more likely a matrix than records. */
    namedColumns: 4.5,
  },

  /** What a shape costs for a selection, beside the simplest one that explains it. */
  shape: {
    /** Several words are one value, and several cells one object. */
    joined: 1,
    object: 2,
    /** The columns are found by their place, and have a name each that the file does not give. */
    unbound: 2,
    records: 1.5,
    /** The header has no name for them, or only numbers. */
    unnamed: 6,
    unlikely: 10,
  },
  /** For each kind of line in a record: an earlier record has it too, or none has. */
  group: { shared: 3, fresh: -1.5, absent: -0.3, misfit: 1000 },
  /** For each record that only its shape tells, in a file of pages: a page may end in the middle of any. */
  pageBreak: 6,
  /** What speaks for a line being the names of the columns below it. */
  header: { needed: 4.9, ruler: 6, width: 3.5, edge: 1.5, typed: 1.5, delimited: 3, capitals: 1.5 },
  /** A count of n rows saves this for each doubling of n, and more if its name speaks of a count. */
  count: { chance: 1.8, name: 4 },
  problem: { error: 12, absent: 2, empty: 0.1 },
  /** A check may fail in the sample if it holds so many times as often. */
  heldForEachFailure: 10,

  /** Two rules that differ by less are too near to call. */
  doubt: 1.5,
};

export const clamp = (value: number, most: number) => Math.max(-most, Math.min(most, value));

/** The cheapest first. Items of equal cost keep their order. */
export const byCost = <T extends { cost: number }>(items: T[]): T[] => items.toSorted((a, b) => a.cost - b.cost);
