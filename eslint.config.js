import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRules } from './scripts/import-rules.js';

/** Folders of src/, from the top down. A folder imports only from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['ui'],
  ['editor'],
  ['file'],
  ['storage'],
  ['outline'],
  ['formats'],
  ['document'],
  ['library/index.ts'],
  ['library/sections', 'library/factory'],
  ['library/traversal'],
  ['library/query'],
  ['library/match'],
  ['tree'],
  ['text'],
];

/** Folders that only these others may import. All the rest know documents and values, never a format. */
const USED_ONLY_BY = { formats: ['storage', 'file', 'cli'] };

/** What each folder may import from outside the project. The library's folders have no entry. */
const PACKAGES = {
  cli: ['node:.*', 'picomatch', 'commander', 'chalk', 'diff', 'ajv.*'],
  ui: ['node:.*', 'ink', 'react', 'chalk', 'slice-ansi', 'yoga-layout/load'],
  editor: ['node:vm'],
  file: ['node:path', 'node:url'],
  storage: ['node:.*', 'iconv-lite'],
  formats: ['js-yaml', '@lezer/markdown', 'htmlparser2', 'entities/decode'],
  outline: ['node:buffer'],
  document: ['node:buffer'],
  text: ['damerau-levenshtein', 'get-east-asian-width'],
};

const packageRules = LAYERS.flat().map((folder) => {
  const allowed = ['\\..*', ...(PACKAGES[folder] ?? [])];
  const patterns = [
    { regex: `^(?!(${allowed.join('|')})$)`, message: `src/${folder} may not use this package.` },
  ];
  return {
    files: [`src/${folder}`, `src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['bin/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.ts', '**/*.tsx'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'src/**/*.tsx'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports: importRules },
    rules: {
      'imports/go-down': ['error', { layers: LAYERS, usedOnlyBy: USED_ONLY_BY }],
      'imports/no-circle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  // Bytes are plain numbers, and are compared with the constants of `Byte`.
  {
    files: ['src/document/**', 'src/formats/**'],
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  packageRules,
);
