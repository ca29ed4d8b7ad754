// A worker thread of `pool.ts`.
import { randomUUID } from 'node:crypto';
import { on } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Problem } from '../engine/read/problem.ts';
import { toBytes } from '../engine/text/bytes.ts';
import { FileReader } from './file-reader.ts';
import type { Input } from './inputs.ts';
import type { Parcel, WorkerData } from './pool.ts';

const MOST_HELD = 2 ** 22;

const { request, folder } = workerData as WorkerData;
const reader = await FileReader.load(request);

async function pack(input: Input): Promise<Parcel> {
  const problems: Problem[] = [];
  let held = '';
  let overflow: string | undefined;
  const outcome = await reader.read(input, {
    problem: (problem) => problems.push(problem),
    write(text) {
      held += text as string;
      if (held.length < MOST_HELD) return;
      appendFileSync((overflow ??= join(folder, randomUUID())), held);
      held = '';
    },
  });
  return { outcome, problems, overflow, bytes: toBytes(held) };
}

for await (const [batch] of on(parentPort!, 'message') as AsyncIterable<[Input[]]>) {
  const parcels: Parcel[] = [];
  for (const input of batch) parcels.push(await pack(input));
  parentPort!.postMessage(parcels);
}
