#!/usr/bin/env node
import { run } from './program.ts';
import { commandLine } from './system/file-names.ts';

// Node's V8 module takes a while to load, and a short run has no use for it.
setTimeout(() => void import('./system/heap.ts').then(({ keepHeapSmall }) => keepHeapSmall()), 150).unref();

process.exitCode = await run(commandLine());
