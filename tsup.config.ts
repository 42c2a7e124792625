import { defineConfig } from 'tsup';
import { ENTRIES } from './test/support/entries.js';

const entries = Object.fromEntries(ENTRIES.map(({ build, source }) => [build, source]));
const target = 'es2022';

const TOP_LEVEL_FUNCTION = /^function (\w+)(\(.*?^\})\n/gms;

/**
 * In a module, V8 takes only a `const` for constant, and esbuild writes a bundle's as `var`. This restores them, and
 * makes constants of the functions too, hoisted as before. It gains about a tenth on `fromArray`.
 */
const keepConstants = {
  name: 'keep-constants',
  renderChunk(code: string, { path }: { path: string }) {
    if (!path.endsWith('.js')) return null;
    const functions = Array.from(
      code.matchAll(TOP_LEVEL_FUNCTION),
      ([, name, rest]) => `const ${name} = function${rest};\n`,
    );
    return {
      code: functions.join('') + code.replace(TOP_LEVEL_FUNCTION, '').replace(/^var (?=\w+ = |\[|\{)/gm, 'const '),
    };
  },
};

export default defineConfig([
  // For bundlers, modules stay apart: the steps that an application does not use, and their dependencies, drop out.
  {
    entry: ['src/**/*.ts', 'casters/**/*.ts', 'modifiers/**/*.ts', '!src/cli'],
    format: 'esm',
    bundle: false,
    outDir: 'dist/modules',
    target,
  },
  // Node loads one file several times faster than many. change-case has no CommonJS build.
  {
    entry: entries,
    format: ['esm', 'cjs'],
    splitting: false,
    noExternal: ['change-case'],
    plugins: [keepConstants],
    dts: true,
    target,
  },
  // The parsers that only the command needs are built in, so that nobody installs them.
  {
    entry: { cli: 'src/cli/main.ts' },
    format: 'esm',
    minify: true,
    keepNames: true,
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    target,
  },
]);
