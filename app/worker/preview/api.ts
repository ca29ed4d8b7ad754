// What the preview asks of the worker.
import type { OpenFile } from '../open-file.ts';
import type { Stretch } from './protocol.ts';

export const previewApi = (files: ReadonlyMap<number, OpenFile>) => ({
  items: (id: number, stretch: Stretch) => files.get(id)?.ask((analysis) => analysis.items(stretch)),
});
