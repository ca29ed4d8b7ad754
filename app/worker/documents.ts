// The workbooks and PDFs that are open. Opening one and cutting its rows is slow, so the last used are kept.
import { blobSource, documentIn } from '../engine/input/byte-source.ts';
import type { Document } from '../engine/input/document/document.ts';

const MAX_KEPT = 64;
/** Of the files. Their rows take several times as much. */
const MAX_KEPT_BYTES = 2 ** 26;

const kept = new Map<Blob, Promise<Document | undefined>>();
/** They are never stored, and end with the worker. */
const passwords = new Set<string>();

export const isLocked = (document: Document | undefined) => document?.kind === 'refused' && !!document.needsPassword;

async function open(file: Blob): Promise<Document | undefined> {
  const locked = await documentIn(blobSource(file));
  if (!isLocked(locked)) return locked && locked.kind !== 'refused' ? { ...locked, keepsRows: true } : locked;
  for (const password of passwords) {
    const document = await documentIn({ ...blobSource(file), password });
    if (document?.kind === 'pdf') return { ...document, keepsRows: true };
  }
  return locked;
}

export function documentOf(file: Blob): Promise<Document | undefined> {
  const document = kept.get(file) ?? open(file);
  kept.delete(file);
  let bytes = [...kept.keys()].reduce((sum, { size }) => sum + size, 0);
  for (const oldest of kept.keys()) {
    if (kept.size < MAX_KEPT && bytes <= MAX_KEPT_BYTES) break;
    kept.delete(oldest);
    bytes -= oldest.size;
  }
  kept.set(file, document);
  document.catch(() => kept.delete(file));
  return document;
}

export const forgetDocument = (file: Blob) => void kept.delete(file);

/** Tells whether the password opens the file. If so, it is tried on other files too. */
export async function tryPassword(file: Blob, password: string): Promise<boolean> {
  if (isLocked(await documentIn({ ...blobSource(file), password }))) return false;
  passwords.add(password);
  kept.clear();
  return true;
}
