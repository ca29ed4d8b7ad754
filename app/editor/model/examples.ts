// The examples that are kept with the fields, and the same as the worker names them.
import type { FieldExample } from '../../worker/protocol.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import { fieldAt } from './fields.ts';
import { versionOf } from './selectors.ts';
import type { KeptExample, OpenedFile, State, Version } from './state.ts';

/** A file's id lasts only as long as it is open, so a kept example names its file by the digest. */
export function openFileOf({ files, activeId }: State, { digest }: KeptExample): OpenedFile | undefined {
  const twins = files.filter((file) => file.digest === digest && typeof file.source !== 'string');
  return twins.find(({ id }) => id === activeId) ?? twins[0];
}

export const keptExamples = ({ fields }: Version): (KeptExample & { path: FieldPath })[] =>
  fields.flatMap(({ path, examples = [] }) => examples.map((example) => ({ ...example, path })));

/** Those of a layout whose files are open. */
export function openExamples(state: State, layoutId = state.layoutId): FieldExample[] {
  return keptExamples(state.layouts.get(layoutId)!.present).flatMap(({ digest, fileName, ...example }) => {
    const file = openFileOf(state, { ...example, digest, fileName });
    return file ? { ...example, file: file.id } : [];
  });
}

/** All that the layout on screen is to keep, if these are now the examples of the open files. */
export function withOpenExamples(state: State, examples: FieldExample[]): ReturnType<typeof keptExamples> {
  const closed = keptExamples(versionOf(state)).filter((example) => !openFileOf(state, example));
  const open = examples.flatMap(({ file: id, ...example }) => {
    const file = state.files.find((one) => one.id === id);
    return file?.digest ? { ...example, digest: file.digest, fileName: file.name } : [];
  });
  return [...closed, ...open];
}

export function withExamples(version: Version, all: ReturnType<typeof keptExamples>): Version {
  const fields = version.fields.map((info) => {
    const own = all.flatMap(({ path, ...example }) => (fieldAt(version, path) === info ? example : []));
    return JSON.stringify(own) === JSON.stringify(info.examples ?? []) ? info : { ...info, examples: own };
  });
  return { ...version, fields };
}
