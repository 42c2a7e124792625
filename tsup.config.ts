import { defineConfig } from 'tsup';

const entries = { index: 'src/index.ts', nest: 'src/nest/index.ts' };
const target = 'es2022';

/** esbuild writes a bundle's constants as `var`, which V8 reads anew on every use. */
const keepConstants = {
  name: 'keep-constants',
  renderChunk: (code: string) => ({ code: code.replace(/^var (?=\w+ = |\[|\{)/gm, 'const ') }),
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
  { entry: { cli: 'src/cli/main.ts' }, format: 'esm', target },
]);
