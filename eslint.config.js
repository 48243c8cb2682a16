import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import layers from './scripts/lint-layers.js';

/** Imports point one way: a folder of src may use only those before it in this list. */
const LAYERS = [
  'base',
  'installation',
  'algebra',
  'statistics',
  'generators',
  'streams',
  'files',
  'backends',
  'output',
  'executors',
  'creators',
  'library',
  'export',
  'harness/results',
  'harness/sources',
  'harness/batteries',
  'harness/run',
  'harness/check',
  'harness/sweep',
  'harness/inspect',
  'setup',
  'montecarlo',
  'report',
  'cli',
];
/** These also run in a browser. */
const PORTABLE = ['base', 'algebra', 'statistics', 'generators', 'streams'];

export default defineConfig(
  { ignores: ['dist', 'build', '.work', '**/node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/restrict-plus-operands': ['error', { allowNumberAndString: true }],
      // An interface keeps its name and its members' comments in editors, where an alias of an inferred type does not.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreVoidOperator: true }],
    },
  },
  { files: ['bin/*.js'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['src/**/*.ts'],
    plugins: { prand: { rules: { layers } } },
    rules: { 'prand/layers': ['error', { layers: LAYERS, portable: PORTABLE }] },
  },
  { files: ['src/**/*.ts'], ignores: ['src/cli/**'], rules: { 'no-console': 'error' } },
);
