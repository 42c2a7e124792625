import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import regexp from 'eslint-plugin-regexp';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['src/**/*.ts', 'casters/**/*.ts', 'modifiers/**/*.ts'];

// A layer may import from its own folder and from the layers before it.
const LAYERS = [
  ['src/chain'],
  ['src/data'],
  ['src/engine/settings'],
  ['src/engine/declare'],
  ['src/engine/plan'],
  ['src/engine/instance'],
  ['src/engine/inbound', 'src/engine/outbound'],
  ['src/engine/waiting'],
  ['src/engine/inspect'],
  ['modifiers', 'src/schema'],
  ['casters'],
  ['src/dto'],
  ['src/index.ts'],
  ['src/compat', 'src/checks'],
  ['src/nest', 'src/cli', 'src/csv', 'src/messages'],
];

const zones = LAYERS.flatMap((layer, index) =>
  layer.map((target) => ({
    target,
    from: LAYERS.slice(index)
      .flat()
      .filter((other) => other !== target),
    message: 'Imports run one way. docs/architecture.md shows which.',
  })),
);

export default defineConfig(
  { ignores: ['**/dist', 'coverage', '.scratch', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX, regexp },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
    },
  },
  {
    // The main entry runs in browsers and edge runtimes.
    files: SOURCE,
    ignores: ['src/cli/**', 'src/nest/**'],
    rules: {
      'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*'] }],
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'global'],
    },
  },
);
