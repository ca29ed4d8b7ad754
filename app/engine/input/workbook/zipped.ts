import { Unreadable, type Workbook } from '../document/document.ts';
import { openOds } from './ods.ts';
import { openXlsx } from './xlsx.ts';
import { entriesOf } from './zip.ts';

/** Opens an .xlsx, .xlsm or .ods. */
export function openZipped(bytes: Uint8Array): Workbook {
  const entries = entriesOf(bytes);
  if (entries.has('xl/workbook.bin'))
    throw new Unreadable('This is a binary workbook (.xlsb), which gridpick does not read. Save it as .xlsx.');
  const opened = entries.has('content.xml') ? openOds(entries) : openXlsx(entries);
  if (!opened?.sheets.length)
    throw new Unreadable('This is a zip archive with no sheets in it. Unpack it, and open the files in it.');
  return { kind: 'workbook', size: bytes.length, ...opened };
}
