// .xlsx and .xlsm: the list of sheets, and the styles and texts that they share. Macros and links are never read.
import { once } from 'es-toolkit';
import { damaged, LIMITS, type Sheet, type Workbook } from '../document/document.ts';
import type { DateSystem } from './cells.ts';
import { styleOf, type Style } from './formats.ts';
import { sheetRows } from './sheet-rows.ts';
import { mergesOf, storedRows, withoutEscapes } from './xlsx-sheet.ts';
import { attribute, parseXml, readXml, unescaped } from './xml.ts';
import type { Entry } from './zip.ts';

type Entries = Map<string, Entry>;

export function openXlsx(entries: Entries): Pick<Workbook, 'sheets' | 'rowsOf'> | undefined {
  const path = linksOf(entries, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = linksOf(entries, path);
  const partOf = (type: string) => entries.get(links.find((link) => link.type === type)?.path ?? '');

  const sheets: (Sheet & { path: string })[] = [];
  let system: DateSystem = 1900;
  readXml(entries.get(path), {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes().date1904 ?? '')) system = 1904;
      const link = tag === 'sheet' && links.find(({ id }) => id === attribute(attributes(), 'id'));
      if (!link || link.type !== 'worksheet') return;
      const { name, state = 'visible' } = attributes();
      sheets.push({
        name: withoutEscapes(unescaped(name)),
        isHidden: state !== 'visible',
        hiddenColumns: new Set(),
        path: link.path,
      });
    },
  });

  const styles = once(() => stylesOf(partOf('styles'), system));
  let texts: string[] | undefined;
  return {
    sheets,
    *rowsOf(index) {
      const { name, path, hiddenColumns } = sheets[index]!;
      const entry = entries.get(path);
      if (!entry) throw damaged('workbook', `the sheet “${name}” is missing`);
      texts ??= yield* sharedTexts(partOf('sharedStrings'));
      const merges = yield* mergesOf(entry);
      yield* sheetRows(storedRows(entry, { texts, styles: styles(), hiddenColumns }), merges);
    },
  };
}

/** The parts that one part names, with their paths in lower case. */
function linksOf(entries: Entries, part: string): { id: string; type: string; path: string }[] {
  const links: ReturnType<typeof linksOf> = [];
  const folder = part.split('/').slice(0, -1);
  readXml(entries.get([...folder, '_rels', `${part.split('/').at(-1)}.rels`].join('/')), {
    open(tag, attributes) {
      if (tag !== 'Relationship') return;
      const { Id: id = '', Type = '', Target } = attributes();
      const target = unescaped(Target).toLowerCase().replaceAll('\\', '/');
      const steps = target.startsWith('/') ? [] : [...folder];
      for (const step of target.split('/')) {
        if (step === '..') steps.pop();
        else if (step !== '' && step !== '.') steps.push(step);
      }
      links.push({ id, type: Type.split('/').at(-1)!, path: steps.join('/') });
    },
  });
  return links;
}

function stylesOf(entry: Entry | undefined, system: DateSystem): Style[] {
  const codes = new Map<number, string>();
  const found: { id: number; indent: number }[] = [];
  let list = '';
  readXml(entry, {
    open(tag, attributes) {
      if (tag === 'numFmts' || tag === 'cellXfs') list = tag;
      if (list === 'numFmts' && tag === 'numFmt')
        codes.set(Number(attributes().numFmtId), unescaped(attributes().formatCode));
      if (list !== 'cellXfs') return;
      if (tag === 'xf') found.push({ id: Number(attributes().numFmtId ?? 0), indent: 0 });
      if (tag === 'alignment' && found.length > 0) found.at(-1)!.indent = Number(attributes().indent) || 0;
    },
    close: (tag) => void (tag === list && (list = '')),
  });
  return (found.length > 0 ? found : [{ id: 0, indent: 0 }]).map(({ id, indent }) =>
    styleOf(id, codes, system, indent),
  );
}

function* sharedTexts(entry: Entry | undefined): Generator<number, string[]> {
  const texts: string[] = [];
  // `rPh` has a reading aid for Japanese, which is no part of the text.
  let [text, isInText, isInAid] = ['', false, false];
  const enter = (tag: string, isInside: boolean) => {
    if (tag === 't') isInText = isInside;
    if (tag === 'rPh') isInAid = isInside;
  };
  const pieces = !entry
    ? []
    : parseXml(entry, LIMITS.heldBytes, {
        open: (tag) => enter(tag, true),
        text: (more) => void (isInText && !isInAid && (text += more)),
        close(tag) {
          enter(tag, false);
          if (tag !== 'si') return;
          texts.push(withoutEscapes(text));
          text = '';
        },
      });
  for (const each = pieces[Symbol.iterator](); !each.next().done;) yield 0;
  return texts;
}
