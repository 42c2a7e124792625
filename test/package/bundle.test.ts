import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import ts from 'typescript';
import { describe, expect, inject, test } from 'vitest';

const MAX_GZIPPED_BYTES = 36_000;

/** TypeScript compiles first, because esbuild emits no decorator metadata. */
async function bundleForBrowser(fixture: string, options: ts.CompilerOptions = {}) {
  const source = readFileSync(new URL(`fixtures/${fixture}`, import.meta.url), 'utf8');
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, ...options };
  const { outputFiles, metafile } = await build({
    stdin: { contents: ts.transpileModule(source, { compilerOptions }).outputText, resolveDir: inject('consumer') },
    bundle: true,
    minify: true,
    platform: 'browser',
    target: 'es2022',
    globalName: 'bundle',
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  const packages = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
  return { code: outputFiles[0]!.text, packages: [...new Set(packages)].sort() };
}

/** A new context has no Node globals, and no polyfill that the bundle did not bring. */
function castWith(code: string, input: object): unknown {
  const script = `${code}; JSON.stringify(bundle.UserDto.tryFromArray(${JSON.stringify(input)}))`;
  return JSON.parse(runInNewContext(script) as string);
}

describe('a browser bundle of a DTO with Trimmed and Integer', async () => {
  const { code, packages } = await bundleForBrowser('small.ts');

  test('carries neither luxon, slugify, yaml nor reflect-metadata', () => {
    // Any call may ask for a `keyType`, which needs change-case.
    expect(packages).toEqual(['castchain', 'change-case']);
  });

  test('casts and refuses', () => {
    expect(castWith(code, { name: ' Ada ', age: '36' })).toEqual({ ok: true, value: { name: 'Ada', age: 36 } });
    expect(castWith(code, { name: 'Ada', age: 'old' })).toMatchObject({ ok: false, issues: [{ path: ['age'] }] });
  });

  test('stays small', () => {
    const bytes = gzipSync(code, { level: 9 }).length;
    process.stdout.write(`BaseDto with Trimmed and Integer: ${bytes} bytes, minified and gzipped\n`);
    expect(bytes).toBeLessThan(MAX_GZIPPED_BYTES);
  });
});

test('a browser bundle with Field() keeps reflect-metadata and casts by the emitted types', async () => {
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const { code, packages } = await bundleForBrowser('emitted-types.ts', options);
  expect(packages).toContain('reflect-metadata');
  expect(castWith(code, { name: 7, age: '36' })).toEqual({ ok: true, value: { name: '7', age: 36 } });
});
