import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transform, type Plugin } from 'esbuild';
import * as luxon from 'luxon';
import { defineConfig, type Options } from 'tsup';
import { ENTRIES } from './test/support/entries.js';

const entries = Object.fromEntries(ENTRIES.map(({ build, source }) => [build, source]));
const { index, ...others } = entries;
const target = 'es2022';

const TOP_LEVEL_FUNCTION = /^function (\w+)(\(.*?^\})\n/gms;

/**
 * In a module, V8 takes only a `const` for constant, and esbuild writes a bundle's as `var`. This restores them, and
 * makes constants of the functions too, hoisted as before. It gains about a tenth on `fromArray`.
 */
const keepConstants = {
  name: 'keep-constants',
  async renderChunk(code: string, { path }: { path: string }) {
    if (!path.endsWith('.js')) return null;
    const functions = Array.from(
      code.matchAll(TOP_LEVEL_FUNCTION),
      ([, name, rest]) => `const ${name} = function${rest};\n`,
    );
    const hoisted = functions.join('') + code.replace(TOP_LEVEL_FUNCTION, '');
    const assigned = await assignedConstantsIn(asConstants(hoisted, []));
    return { code: asConstants(hoisted, assigned) };
  },
};

const asConstants = (code: string, except: string[]) =>
  code.replace(/^var (?=([\w$]+) = |\[|\{)/gm, (keyword, name: string) => (except.includes(name) ? keyword : 'const '));

/** These were written with `let`, and must stay variables. */
async function assignedConstantsIn(code: string): Promise<string[]> {
  const { warnings } = await transform(code, { logLevel: 'silent', logOverride: { 'assign-to-constant': 'warning' } });
  return warnings.flatMap(({ id, text }) => (id === 'assign-to-constant' ? (/"(.+?)"/.exec(text)?.[1] ?? []) : []));
}

const LOADER = './dependencies.cjs';
const LOADER_SOURCE = `exports.luxon = () => require('luxon');
exports.slugify = () => require('slugify');
exports.reflectMetadata = () => require('reflect-metadata');
`;

const STAND_INS: Record<string, string> = {
  loader: `export { default as load } from '${LOADER}';`,
  luxon: `const { load } = require('loader'); let luxon;
    module.exports = { ${Object.keys(luxon).map((name) => `get ${name}() { return (luxon ??= load.luxon()).${name}; }`)} };`,
  slugify: `import { load } from 'loader'; let slugify; export default (...args) => (slugify ??= load.slugify())(...args);`,
  'reflect-metadata': `import { load } from 'loader'; load.reflectMetadata();`,
};

/**
 * Node scans a CommonJS package for its exports before it imports it, which was half of the time to import castchain.
 * So a small file requires them, and luxon and slugify only when a step first needs them. Bundlers can follow it too.
 */
const requireDependencies: Plugin = {
  name: 'require-dependencies',
  setup(build) {
    const namespace = 'stand-in';
    build.onResolve({ filter: /^\.\/dependencies\.cjs$/ }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: new RegExp(`^(${Object.keys(STAND_INS).join('|')})$`) }, ({ path }) => ({
      path,
      namespace,
    }));
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: STAND_INS[path] }));
    build.onEnd(() => {
      mkdirSync('dist', { recursive: true });
      writeFileSync(`dist/${LOADER}`, LOADER_SOURCE);
    });
  },
};

/** The licences of the packages that are built into the command ask for their notices to travel with it. */
const writeNotices: Plugin = {
  name: 'write-notices',
  setup(build) {
    build.onEnd(({ metafile }) => {
      const inputs = Object.keys(metafile?.inputs ?? {});
      const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
      const notices = [...folders].sort().map((folder) => {
        const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
        if (!file) throw new Error(`${folder} has no licence file`);
        return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
      });
      mkdirSync('dist', { recursive: true });
      writeFileSync('dist/cli.licenses.txt', notices.join('\n---\n\n'));
    });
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
    noExternal: ['change-case', ...Object.keys(STAND_INS)],
    esbuildPlugins: [requireDependencies],
    plugins: [keepConstants],
    target,
  },
  // The main entry's declarations stand alone: a user's compiler cannot name a type that lies in a shared file. So the
  // other entries take the types that must be the same, such as `Step` and `Secret`, from 'castchain'.
  ...[{ index }, others].map((entry): Options => ({
    entry,
    format: ['esm', 'cjs'],
    dts: { only: true },
    external: ['castchain'],
  })),
  // The parsers that only the command needs are built in, so that nobody installs them.
  {
    entry: { cli: 'src/cli/main.ts' },
    format: 'esm',
    minify: true,
    keepNames: true,
    esbuildPlugins: [writeNotices],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    target,
  },
]);
