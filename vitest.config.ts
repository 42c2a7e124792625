import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { defineConfig } from 'vitest/config';
import { ENTRIES } from './test/support/entries.js';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Vite does not lower standard decorators, so TypeScript compiles every file. */
function project(name: string, include: string[], decorators = 'standard', loop = 'generated') {
  const fileOf = (entry: (typeof ENTRIES)[number]) =>
    name.startsWith('built') ? `dist/${entry.build}.js` : entry.source;
  const isLegacy = decorators === 'legacy';
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    sourceMap: true,
    experimentalDecorators: isLegacy,
    emitDecoratorMetadata: isLegacy,
    // Legacy projects come with either setting.
    useDefineForClassFields: !isLegacy || loop === 'generated',
  };
  const transform = (code: string, fileName: string) => {
    if (!fileName.endsWith('.ts')) return null;
    const { outputText, sourceMapText } = ts.transpileModule(code, { compilerOptions, fileName });
    return { code: outputText.replace(/\/\/# sourceMappingURL=.*/, ''), map: sourceMapText };
  };
  return {
    oxc: false as const,
    plugins: [{ name: `typescript-${name}`, transform }],
    resolve: {
      alias: ENTRIES.map((entry) => ({ find: new RegExp(`^${entry.name}$`), replacement: source(fileOf(entry)) })),
    },
    test: {
      name,
      include,
      isolate: false,
      server: { deps: { external: [/\/dist\//] } },
      testTimeout: 120_000,
      hookTimeout: 120_000,
      setupFiles: ['test/support/setup.ts'],
      env: { DECORATORS: decorators, LOOP: loop, TZ: isLegacy ? 'Pacific/Chatham' : 'America/Los_Angeles' },
    },
  };
}

const library = ['test/{casters,modifiers,chain,data,engine,dto,schema,messages,csv}/**/*.test.ts'];

export default defineConfig(({ mode }) => ({
  test: {
    // Projects do not inherit the mode.
    provide: { isFuzzing: mode === 'fuzz' },
    // The build rewrites the bundle for speed, so the suite also runs on that.
    projects:
      mode === 'built'
        ? [project('built-standard-generated', library)]
        : [
            ...['standard', 'legacy'].flatMap((decorators) =>
              ['generated', 'closures'].map((loop) => project(`${decorators}-${loop}`, library, decorators, loop)),
            ),
            // These are slow, or start compilers, servers and processes, so they run once. NestJS needs legacy decorators.
            project(
              'tools',
              ['test/{properties,types,cli,compat,databases,nest,frameworks,limits,docs}/**/*.test.ts'],
              'legacy',
            ),
          ],
  },
}));
