import { repairsOf } from '../engine/infer/repairs.ts';
import type { Layout } from '../engine/layout/schema.ts';
import { judgesOf } from './judges.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type Cause, type Repair } from './protocol.ts';

export const repairing = (files: ReadonlyMap<number, OpenFile>) => ({
  async repairs(id: number, layout: Layout, cause: Cause): Promise<Repair[]> {
    const { code } = cause;
    try {
      const excerpt = await files.get(id)?.excerptAtLine(layout, cause.problems[0]!.line ?? 1);
      const hasJudges = excerpt && (code === 'unread-header' || code === 'bad-value');
      return excerpt
        ? repairsOf(excerpt, layout, { ...cause, code }, hasJudges ? await judgesOf(files, id, layout) : [])
        : [];
    } catch (error) {
      // It need not be the file in view, and its row in the list of all files says so.
      if (isFileGone(error)) return [];
      throw error;
    }
  },
});
