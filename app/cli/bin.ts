#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { run } from './program.ts';

// Left alone, V8 lets the heap grow to four times what is live, which doubles the memory of a long Parquet export.
setFlagsFromString('--heap-growing-percent=50');

process.exitCode = await run(process.argv);
