import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { codeOf, failure, reasonOf } from '../failure.ts';
import { findInputs, nameOf } from '../input/inputs.ts';
import { loadLayoutOrSet } from '../input/layouts.ts';
import { editorServer } from './server.ts';

export interface EditOptions {
  layout?: string;
  port: number;
  open: boolean;
}

export async function edit(paths: string[], { layout, port, open }: EditOptions): Promise<void> {
  const { files } = findInputs(paths, layout === undefined ? [] : [layout]);
  const pipe = files.find(({ size }) => Number.isNaN(size));
  if (pipe) throw failure(nameOf(pipe), 'the editor opens files, not pipes', 'Save it to a file first.');
  if (layout !== undefined) loadLayoutOrSet(layout);

  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../editor/', import.meta.url));
  const server = editorServer(
    folder,
    files.map(({ path }) => path),
    layout,
  );
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    // Windows reserves ranges of ports, and refuses those for lack of permission.
    const isTaken = codeOf(error) === 'EADDRINUSE';
    const why = isTaken ? 'is in use, perhaps by another gridpick' : `cannot be used (${reasonOf(error)})`;
    throw failure('gridpick', `port ${port} ${why}; choose one with --port`);
  }
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${files.length > 0 || layout ? '#opened' : ''}`;
  console.log(`The editor is at ${address}`);
  // A browser that fails to start is no error: the user can open the printed address.
  if (open)
    await (await import('open')).default(address).then(
      (child) => child.on('error', () => {}),
      () => {},
    );
}
