import { defineConfig } from 'tsup';

const entries = { index: 'src/index.ts', nest: 'src/nest/index.ts' };

export default defineConfig([
  // Modules stay apart, so that a bundler drops the steps that an application does not use, and their dependencies.
  {
    entry: ['src/**/*.ts', 'casters/**/*.ts', 'modifiers/**/*.ts'],
    format: 'esm',
    bundle: false,
    target: 'es2022',
    outDir: 'dist/esm',
  },
  // change-case has no CommonJS build.
  { entry: entries, format: 'cjs', target: 'es2022', noExternal: ['change-case'] },
  { entry: entries, format: ['esm', 'cjs'], dts: { only: true } },
]);
