// A worker thread of `pool.ts`.

import { on } from 'node:events';
import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { toBytes } from '../../engine/text/bytes.ts';
import { Failure } from '../failure.ts';
import type { Input } from '../input/inputs.ts';
import { inScratch } from '../system/temporary.ts';
import { FileReader } from './file-reader.ts';
import type { Answer, FileResult, WorkerData } from './pool.ts';

/** The most bytes of output that one batch keeps in memory. The rest goes to temporary files. */
const MAX_HELD = 2 ** 22;

const { request, folder, bytesRead } = workerData as WorkerData;

/** Reused for all files: a fresh buffer for each piece of output would keep the garbage collector busy. */
const held = new Uint8Array(MAX_HELD);

async function readInput(reader: FileReader, input: Input, room: number): Promise<FileResult> {
  const problems: FileResult['problems'] = [];
  const readBefore = bytesRead[0]!;
  let size = 0;
  let overflow: string | undefined;
  const spill = (bytes: Uint8Array) =>
    inScratch(() => {
      if (!overflow) mkdirSync(folder, { recursive: true, mode: 0o700 });
      appendFileSync((overflow ??= join(folder, crypto.randomUUID())), bytes);
    });
  const outcome = await reader.read(input, {
    problem: (...problem) => problems.push(problem),
    progress: (offset) => (bytesRead[0] = readBefore + Math.min(offset, input.size)),
    write(data) {
      const bytes = typeof data === 'string' ? toBytes(data) : data;
      if (!overflow && size + bytes.length <= room) {
        held.set(bytes, size);
        size += bytes.length;
        return;
      }
      if (size > 0) spill(held.subarray(0, size));
      size = 0;
      spill(bytes);
    },
  });
  bytesRead[0] = readBefore + input.size;
  return { size: input.size, outcome, problems, overflow, bytes: held.slice(0, size) };
}

let reader: FileReader | undefined;
for await (const [batch] of on(parentPort!, 'message') as AsyncIterable<[Input[]]>) {
  const answer: Answer = { results: [] };
  try {
    reader ??= await FileReader.load(request);
    let room = MAX_HELD;
    for (const input of batch) {
      const result = await readInput(reader, input, room);
      answer.results.push(result);
      room -= result.bytes.length;
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    answer.failure = error.message;
  }
  parentPort!.postMessage(
    answer,
    answer.results.map(({ bytes }) => bytes.buffer),
  );
}
