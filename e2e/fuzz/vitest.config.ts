import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { root: import.meta.dirname, include: ['*.fuzz.ts'], testTimeout: 0, reporters: 'verbose' },
});
