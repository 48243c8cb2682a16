import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: a folder of src may use only those before it in this list. */
const LAYERS = [
  'algebra',
  'generators',
  'streams',
  'files',
  'parameters',
  'backends',
  'output',
  'executors',
  'creator',
  'harness',
  'montecarlo',
  'report',
  'cli',
];
/** These also run in a browser. */
const PORTABLE = ['algebra', 'generators', 'streams'];

const layerRules = LAYERS.slice(0, -1).map((layer, i) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(i + 1).map((later) => `../**/${later}/*`),
          ...(PORTABLE.includes(layer) ? ['node:*'] : []),
        ],
      },
    ],
    'no-console': 'error',
  },
}));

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
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreVoidOperator: true }],
    },
  },
  { files: ['bin/*.js'], languageOptions: { sourceType: 'commonjs' } },
  layerRules,
);
