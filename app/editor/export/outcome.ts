// The notice after an export: the errors in the data, and the files that added no rows.
import type { Exported } from '../../worker/protocol.ts';
import { commands } from '../commands.ts';
import { shownPath } from '../model/selectors.ts';
import type { Notice, OpenedFile } from '../model/state.ts';
import { placeOf, plainMessage } from '../problems/wording.ts';
import { count, number, someOf } from '../ui/text.ts';
import { downloadBlob } from './download.ts';

const REASONS: Record<keyof Exported['missed'], string> = {
  unreadable: 'Left out, as they must be opened again',
  noLayout: 'Left out, as no layout is for them',
  noRecords: 'These gave no rows',
  otherLayout: 'Not in it, as another layout reads them',
};

export function noticeOf(
  subject: string,
  { troubled, missed, partialColumns, dropped }: Exported,
  files: OpenedFile[],
  repeated: number,
): Notice | undefined {
  const pathsOf = (test: (file: OpenedFile) => unknown) => files.filter(test).map(shownPath);
  const doubtful = files.length > 1 ? pathsOf(({ mayReplace }) => mayReplace !== undefined) : [];
  const groups = [
    ...Object.entries(REASONS).map(([reason, words]) => [words, missed[reason as keyof typeof missed]] as const),
    ['These may be newer versions of others that are in it too', doubtful] as const,
    [
      'If one of these has changed on disk since your last visit, open it again',
      pathsOf(({ isCopy, origin }) => isCopy && (origin === 'disk' || origin === 'served')),
    ] as const,
    ['Only some layouts have these columns. Fields that belong together need one name', partialColumns] as const,
  ].filter(([, names]) => names.length > 0);
  if (troubled.length + groups.length + repeated + dropped === 0) return undefined;

  const errors = troubled.reduce((sum, one) => sum + one.errors, 0);
  const lacking = missed.unreadable.length + missed.noLayout.length;
  const places = troubled.map(({ name, errors, first }) => {
    const place = first.line === undefined ? name : `${name}, ${placeOf(first)}`;
    return `${place}: ${plainMessage(first)}${errors > 1 ? ` (and ${number(errors - 1)} more)` : ''}`;
  });
  const [what] = [
    errors > 0 &&
      `was made from data with ${count(errors, 'error')}${troubled.length > 1 ? ` in ${number(troubled.length)} files` : ''}`,
    lacking > 0 && `lacks ${count(lacking, 'file')}`,
    troubled.length > 0 && 'has values that its format changes',
    repeated > 0 && `has ${count(repeated, 'row')} twice, as the files overlap`,
    doubtful.length > 0 && 'may count some rows twice',
    missed.noRecords.length > 0 && `has nothing from ${count(missed.noRecords.length, 'file')}`,
    missed.otherLayout.length > 0 && 'has the files of this layout',
    partialColumns.length > 0 && 'has columns that are empty for some files',
    dropped > 0 && `leaves out ${count(dropped, 'row')} that an earlier file has too`,
    'was made from kept copies',
  ].filter(Boolean);
  const list = [...places, ...groups.flatMap(([words, names]) => [`${words}:`, ...names.map((name) => `  ${name}`)])];
  const isCut = [places, ...groups.map(([, names]) => names)].some((all) => someOf(all).length < all.length);
  return {
    tone: troubled.length + lacking + repeated + doubtful.length + missed.noRecords.length > 0 ? 'error' : 'info',
    title: `${subject} ${what}`,
    lines: [...someOf(places), ...groups.map(([words, names]) => `${words}: ${someOf(names).join(', ')}.`)],
    action: isCut
      ? {
          label: 'Download the list',
          run: () => downloadBlob(new Blob([`${list.join('\n')}\n`]), 'export-problems.txt'),
        }
      : repeated > 0
        ? { label: 'Count them once…', run: commands.combine.run }
        : partialColumns.length > 0
          ? { label: commands.combine.label, run: commands.combine.run }
          : undefined,
  };
}
