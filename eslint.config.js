import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Folders of src/, from the top down. A folder imports only from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['ui'],
  ['editor'],
  ['storage'],
  ['outline'],
  ['json'],
  ['sections', 'factory'],
  ['traversal'],
  ['query'],
  ['match'],
  ['tree'],
  ['text'],
];

/** What each folder may import from outside the project. The library's folders have no entry. */
const PACKAGES = {
  cli: ['node:.*', 'commander', 'chalk', 'diff', 'ajv.*'],
  ui: ['node:.*', 'ink', 'react', 'chalk', 'yoga-layout/load'],
  editor: ['node:vm'],
  storage: ['node:.*', 'iconv-lite'],
  text: ['get-east-asian-width'],
};

const layerRules = LAYERS.flatMap((row, rank) =>
  row.map((folder) => {
    const above = LAYERS.slice(0, rank + 1)
      .flat()
      .filter((other) => other !== folder);
    const allowed = ['\\..*', ...(PACKAGES[folder] ?? [])];
    const patterns = [
      {
        regex: `^(\\.\\./)+(${[...above, 'index\\.js'].join('|')})(/|$)`,
        message: `Imports go down the layers only: see docs/architecture.md.`,
      },
      { regex: `^(?!(${allowed.join('|')})$)`, message: `src/${folder} may not use this package.` },
    ];
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  // Bytes are plain numbers, and are compared with the constants of `Byte`.
  { files: ['src/json/**'], rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' } },
  layerRules,
);
