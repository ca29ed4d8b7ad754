import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of the engine imports only those before it. */
const ENGINE = ['layout', 'text', 'values', 'codegen', 'split', 'input', 'plan', 'read', 'write', 'combine', 'infer'];
const TESTS = ['**/*.test.ts', '**/testing/**'];

const refuse = (files, regex, message) => ({
  files: [files],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      // The files that it reads hold NULs, escapes and other control characters.
      'no-control-regex': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['app/**/*.{ts,tsx}'],
    ignores: [...TESTS, '**/*.d.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  // These run in Node, and hand functions to the page.
  { files: ['e2e/**'], languageOptions: { globals: globals.browser } },
  { files: ['app/editor/**'], extends: [reactHooks.configs.flat.recommended] },
  ...ENGINE.map((folder, index) =>
    refuse(
      `app/engine/${folder}/**`,
      `^node:|^react|(^|/)(${[...ENGINE.slice(index + 1), 'worker', 'editor', 'cli'].join('|')})/`,
      `The engine knows no host, and its folders import in this order: ${ENGINE.join(', ')}.`,
    ),
  ),
  {
    files: ['app/engine/read/**'],
    ignores: [...TESTS, 'app/engine/read/problems/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "MemberExpression[property.name='field'][object.property.name='node'], MemberExpression[property.name='field'][object.name='node']",
          message: 'The evaluator reads the plan and not the layout: see plan/plan.ts.',
        },
      ],
    },
  },
  refuse('app/worker/**', '^node:|^react|/(editor|cli)/', 'The worker imports only the engine.'),
  refuse('app/cli/**', '^react|\\.\\./(editor|worker)/', 'The command imports only the engine.'),
  refuse(
    'app/editor/**',
    '^node:|/cli/|/engine/(?!layout/|codegen/)|/worker/(?!client|protocol)',
    "The page imports engine/layout and engine/codegen, and the worker's client and protocol.",
  ),
  refuse(
    'app/editor/model/**',
    '^node:|^react|/engine/(?!layout/)|/worker/(?!protocol)|^\\.\\./(?!\\.\\./(engine|worker)/|ui/text)',
    'The model is pure: it knows no component, no storage and no worker.',
  ),
  {
    files: ['app/editor/**'],
    ignores: ['app/editor/model/store.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          "MemberExpression[property.name='setState'][object.type!='ThisExpression']",
          "ObjectPattern > Property[key.name='setState']",
          'ImportDeclaration[source.value=/^zustand(.vanilla)?$/]',
        ].map((selector) => ({
          selector,
          message: 'There is one store, and only a transaction changes it: see model/apply.ts.',
        })),
      ],
    },
  },
);
