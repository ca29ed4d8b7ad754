// The place of a problem in a workbook or a PDF, as its users name it.
import type { RowSource, Sections } from '../../input/row-source.ts';
import { columnLetters } from '../../layout/describe/words.ts';
import type { ProblemSink } from './problem.ts';

/** As a formula would write it: in quotes, unless it is one word. */
const sheetReference = (name: string) =>
  /^[\p{L}_][\p{L}\d_.]*$/u.test(name) ? name : `'${name.replaceAll("'", "''")}'`;

/** `Data!C14`, `Data!14:14` for a whole row, or `page 3, line 12`. */
export function placeName(sections: Sections, line: number, column?: number): string | undefined {
  const at = sections.locate(line);
  if (!at || sections.kind === 'pdf') return at && `page ${at.section + 1}, line ${at.line}`;
  const cell = column === undefined ? `${at.line}:${at.line}` : `${columnLetters(column - 1)}${at.line}`;
  return `${sheetReference(sections.sheets[at.section]!.name)}!${cell}`;
}

export function withPlaces(sink: ProblemSink, { sections }: RowSource): ProblemSink {
  if (!sections) return sink;
  return {
    accepts: (kind) => sink.accepts(kind),
    noteHeader: sink.noteHeader?.bind(sink),
    get checks() {
      return sink.checks;
    },
    add(problem) {
      const place = problem.line && placeName(sections, problem.line, problem.column);
      sink.add(place ? { ...problem, place } : problem);
    },
  };
}
