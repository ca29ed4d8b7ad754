import { wrap } from 'comlink';
import type { Api } from './api.ts';

export { proxy as callback } from 'comlink';

/** The page's handle on the worker, which owns the files and runs the engine. */
export const worker = wrap<Api>(new Worker(new URL('./main.ts', import.meta.url), { type: 'module' }));
