import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import type { Project } from './project.js';

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const STRICT: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  typeRoots: [inRepository('node_modules/@types')],
  paths: { castchain: [inRepository('src/index.ts')] },
  strict: true,
  isolatedModules: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  skipLibCheck: true,
};
const NODE_NEXT = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
const BUNDLER = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };

export const MODES = {
  standard: { ...STRICT, ...NODE_NEXT, verbatimModuleSyntax: true },
  legacy: { ...STRICT, ...BUNDLER, experimentalDecorators: true, emitDecoratorMetadata: true },
} satisfies Record<string, ts.CompilerOptions>;

export type Mode = keyof typeof MODES;

/** Makes the project an ES module package that has the library, and its command, installed. */
export function installLibrary(project: Project): string {
  const home = 'node_modules/castchain';
  const { version } = JSON.parse(readFileSync(inRepository('package.json'), 'utf8')) as { version: string };
  const exports = { '.': './index.js', './package.json': './package.json' };
  project.write('package.json', '{ "type": "module" }');
  project.write(`${home}/package.json`, JSON.stringify({ name: 'castchain', version, type: 'module', exports }));
  symlinkSync(inRepository('node_modules'), join(project.root, home, 'node_modules'), 'junction');
  buildSync({
    entryPoints: { index: inRepository('src/index.ts'), main: inRepository('src/cli/main.ts') },
    outdir: join(project.root, home),
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  return join(project.root, home, 'main.js');
}

/** Checks everything under src/, writes its JavaScript to a folder named as the mode, and gives the errors. */
export function compile(project: Project, mode: Mode): string[] {
  const root = join(project.root, 'src');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const program = ts.createProgram(
    names.map((name) => join(root, name)),
    MODES[mode],
  );
  return names.flatMap((name) => {
    const file = program.getSourceFile(join(root, name));
    const problems = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    program.emit(file, (_, code) => project.write(join(mode, name.replace(/\.ts$/, '.js')), code));
    return problems.map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  });
}

export interface Cast {
  /** The folder under src/, and the class. */
  readonly target: `${string}/${string}`;
  readonly json: string;
  /** Default: unknown keys are rejected. */
  readonly options?: object;
}

const RUNNER = `
import { readFileSync } from 'node:fs';
const results = [];
for (const { target, json, options = { unknownKeys: 'reject' } } of JSON.parse(readFileSync(0, 'utf8'))) {
  const Class = (await import('./' + target + '.js'))[target.split('/')[1]];
  const cast = (input) => {
    const result = Class.tryFromArray(input, options);
    return result.ok ? result.value.toOutboundArray() : result.issues.map(({ path, code }) => path.join('.') + ' ' + code);
  };
  const input = JSON.parse(json);
  results.push(JSON.stringify(Array.isArray(input) ? input.map(cast) : cast(input)));
}
console.log(JSON.stringify(results));
`;

/** Gives each output, or its issues. Node itself loads the modules, since a test runner forgives import cycles. */
export function castAll(project: Project, mode: Mode, casts: readonly Cast[]): unknown[] {
  const runner = join(project.root, project.write(join(mode, 'runner.js'), RUNNER));
  const printed = execFileSync(process.execPath, [runner], {
    input: JSON.stringify(casts),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return (JSON.parse(printed) as string[]).map((json): unknown => JSON.parse(json));
}
