import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import type { BuildEnvironmentOptions, Plugin, Rolldown } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, mergeConfig } from 'vitest/config';
import { CONTENT_POLICY } from './app/cli/content-policy.ts';

const contentPolicy: Plugin = {
  name: 'content-policy',
  // The development server injects scripts that the policy would refuse.
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

/** Of the libraries that are bundled. */
const LICENSES = 'licenses.md';

function licenseOf(name: string): string {
  const files = readdirSync(`node_modules/${name}`).filter((one) => /^licen[cs]e/i.test(one));
  return files.map((file) => readFileSync(`node_modules/${name}/${file}`, 'utf8')).join('\n');
}

// Vite lists neither the fonts nor what only the worker imports.
const otherLicenses: Plugin = {
  name: 'other-licenses',
  writeBundle({ dir }) {
    const fonts = ['@fontsource-variable/inter', '@fontsource-variable/jetbrains-mono'];
    for (const name of [
      ...fonts,
      'zod',
      're2js',
      'fflate',
      'hyparquet',
      'hyparquet-writer',
      'jschardet',
      '@noble/hashes',
      'big.js',
      'damerau-levenshtein',
      'cfb',
      'crc-32',
      'numfmt',
      'saxen',
      'htmlparser2',
      'entities',
      '@embedpdf/pdfium',
    ])
      appendFileSync(join(dir!, LICENSES), `\n## ${name}\n\n${licenseOf(name)}`);
  },
};

/** Puts a host's own `legacy-libraries.ts`, which loads on demand, in the place of the engine's. */
const legacyLibrariesOf = (host: 'cli' | 'worker'): Plugin => ({
  name: 'legacy-libraries',
  enforce: 'pre',
  resolveId: (source) =>
    source.endsWith('/legacy-libraries.ts') ? join(import.meta.dirname, 'app', host, 'legacy-libraries.ts') : null,
});

const DECODING_TABLES = 'multi-byte.encodings.json';

// @exodus/bytes requires its tables at their first use. Left as a file of their own, they cost the command's start nothing.
const decodingTablesApart: Plugin = {
  name: 'decoding-tables-apart',
  enforce: 'pre',
  resolveId(source, importer) {
    if (source !== `./${DECODING_TABLES}`) return null;
    this.emitFile({ type: 'asset', fileName: DECODING_TABLES, source: readFileSync(join(importer!, '..', source)) });
    return { id: source, external: true };
  },
};

// Only the page's own files are stored: not those that `gridpick edit` was given.
const offline = VitePWA({
  manifest: false,
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*'],
    globIgnores: [LICENSES],
    // The reader of PDFs is one file of 4.6 MB.
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
    clientsClaim: true,
  },
});

// The reader's loops are faster with constants than with the variables that a bundle would make of them.
const KEEP_CONSTANTS = { topLevelVar: false };

const COMMAND_CHUNKS = [
  {
    name: 'start',
    test: /app[\\/](cli[\\/](failure|system[\\/]file-names|printable)|engine[\\/](write[\\/]formats|layout[\\/]error))\.ts/,
  },
  { name: 'engine', test: /app[\\/]engine[\\/](layout|text|values|split|input(?![\\/](pdf|workbook))|plan|read)[\\/]/ },
  { name: 'writers', test: /app[\\/]engine[\\/]write[\\/](output|document-writer)\.ts/ },
  { name: 'sources', test: /app[\\/]cli[\\/](input[\\/]sources|system[\\/]turns)\.ts/ },
  { name: 'files', test: /app[\\/]cli[\\/]commands[\\/](parse|check)\.ts/ },
];

const forNode = (
  outDir: string,
  input: Record<string, string>,
  groups: typeof COMMAND_CHUNKS = [],
  minify: Rolldown.OutputOptions['minify'] = undefined,
): BuildEnvironmentOptions => ({
  outDir,
  copyPublicDir: false,
  emitAssets: true,
  target: 'node20.19',
  license: { fileName: LICENSES },
  rolldownOptions: {
    input,
    // All in one folder, so that any of them finds the editor and the worker by the same path.
    output: {
      chunkFileNames: '[name]-[hash].js',
      codeSplitting: { groups },
      comments: false,
      minify,
      ...KEEP_CONSTANTS,
    },
  },
});

const PAGE = {
  outDir: 'dist/editor',
  license: { fileName: LICENSES },
  assetsInlineLimit: 0,
  chunkSizeWarningLimit: 1000,
};
const COMMAND = forNode(
  'dist/node',
  { bin: 'app/cli/bin.ts', 'pool-worker': 'app/cli/batch/pool-worker.ts' },
  COMMAND_CHUNKS,
  // Less text starts sooner. The names stay, for the stack trace of a bug.
  { compress: true, mangle: false, codegen: { removeWhitespace: true } },
);
// Apart from the command, so that `gridpick` shares no chunk with code that needs Node, and bundles into a page.
const LIBRARY = mergeConfig(forNode('dist/library', { index: 'app/engine/index.ts', node: 'app/cli/node.ts' }), {
  // For Node, the bundler would import `node:module` wherever a dependency mentions `require`.
  rolldownOptions: { platform: 'neutral' },
});

const TESTS = ['app/**/*.test.ts', 'e2e/*.test.ts', 'e2e/frozen/*.test.ts'];
/** These mock a module or change the editor's one store. */
const ISOLATED_TESTS = ['app/editor/**/*.test.ts', 'app/cli/system/systems.test.ts'];

// `vite build` makes the page; with `--ssr` the command, and with `--ssr --mode library` the library.
export default defineConfig(({ isSsrBuild, mode }) => ({
  base: './',
  plugins: !isSsrBuild
    ? [react(), contentPolicy, otherLicenses, offline]
    : mode === 'library'
      ? []
      : [legacyLibrariesOf('cli'), decodingTablesApart],
  worker: { format: 'es', plugins: () => [legacyLibrariesOf('worker')], rolldownOptions: { output: KEEP_CONSTANTS } },
  // Node takes longer to load many small files than to read most inputs, so what every run needs is bundled.
  ssr: {
    noExternal: isSsrBuild
      ? [
          'zod',
          'immer',
          'commander',
          'tinyglobby',
          'fdir',
          'picomatch',
          'get-east-asian-width',
          're2js',
          'pako',
          'big.js',
          'damerau-levenshtein',
          'es-toolkit',
          'lossless-json',
          '@exodus/bytes',
          'jschardet',
          'cfb',
          'crc-32',
          'numfmt',
          'saxen',
          'htmlparser2',
          'entities',
          'domhandler',
          'domutils',
          'domelementtype',
          'dom-serializer',
        ]
      : [],
    // The library must also run in a page, so it takes the forms of its dependencies that import nothing from Node.
    ...(mode === 'library' && { resolve: { conditions: ['module', 'browser'] } }),
  },
  build: !isSsrBuild ? PAGE : mode === 'library' ? LIBRARY : COMMAND,
  test: {
    ...(mode === 'programs'
      ? { include: ['e2e/programs/*.test.ts'] }
      : {
          projects: [
            { extends: true, test: { name: 'isolated', include: ISOLATED_TESTS } },
            // Loading the engine anew for each file would take longer than most of these tests.
            { extends: true, test: { name: 'shared', include: TESTS, exclude: ISOLATED_TESTS, isolate: false } },
          ],
        }),
    // Packing builds dist/ anew, under the feet of any other test.
    fileParallelism: mode !== 'programs',
    tags: [
      { name: 'heavy', description: 'Takes several seconds, and so is left out of `npm test`.', timeout: 180_000 },
    ],
    testTimeout: 60_000,
    maxWorkers: 2,
  },
}));
