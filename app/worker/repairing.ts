import { repairsOf } from '../engine/infer/repairs.ts';
import type { Layout } from '../engine/layout/schema.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type Cause, type Repair } from './protocol.ts';

export const repairing = (files: ReadonlyMap<number, OpenFile>) => ({
  async repairs(id: number, layout: Layout, cause: Cause): Promise<Repair[]> {
    try {
      const excerpt = await files.get(id)?.excerptAtLine(layout, cause.problems[0]!.line ?? 1);
      return excerpt ? repairsOf(excerpt, layout, cause) : [];
    } catch (error) {
      // It need not be the file in view, and its row in the list of all files says so.
      if (isFileGone(error)) return [];
      throw error;
    }
  },
});
