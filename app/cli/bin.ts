#!/usr/bin/env node
import { commandLine } from './file-names.ts';
import { run } from './program.ts';

// Node's V8 module takes a while to load, and a short run has no use for it.
setTimeout(() => void import('./heap.ts').then(({ keepHeapSmall }) => keepHeapSmall()), 400).unref();

process.exitCode = await run(commandLine());
