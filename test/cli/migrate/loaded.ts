import 'reflect-metadata';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import * as nest from '@nestjs/common';
import * as mappedTypes from '@nestjs/mapped-types';
import * as castchain from 'castchain';
import * as checks from 'castchain/checks';
import * as compat from 'castchain/compat';
import ts from 'typescript';
import { ENTRIES } from '../../support/entries.js';
import { MODES } from '../compiler.js';
import { migrate, withImports } from './command.js';

// Nest's mapped types load these two by `require`, and must see the same metadata.
const require = createRequire(import.meta.url);
export const classValidator = require('class-validator');
export const classTransformer = require('class-transformer');

const MODULES = {
  castchain,
  'castchain/checks': checks,
  'castchain/compat': compat,
  'class-validator': classValidator,
  'class-transformer': classTransformer,
  '@nestjs/common': nest,
  '@nestjs/mapped-types': mappedTypes,
};

/** Runs one file as a NestJS project compiles it, and gives its exports. */
export function load(source) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2021,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const exports = {};
  new Function('exports', 'require', ts.transpile(source, compilerOptions))(exports, (name) => MODULES[name]);
  return exports;
}

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export function typeErrorsIn(source) {
  const paths = Object.fromEntries(ENTRIES.map(({ name, source }) => [name, [inRepository(source)]]));
  const options = { ...MODES.legacy, paths };
  const name = inRepository('converted.ts').replaceAll('\\', '/');
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === name ? source : readFile(path));
  const program = ts.createProgram([name], options, host);
  return program.getSemanticDiagnostics(program.getSourceFile(name)).map(({ messageText, start }) => {
    return `${ts.flattenDiagnosticMessageText(messageText, ' ')} at ${source.slice(start, start + 80)}`;
  });
}

/** Converts one file, which must convert whole, and gives both versions loaded. */
export function convert(code, ...flags) {
  const source = withImports(code);
  const { stdout, stderr, files } = migrate({ 'dto.ts': source }, '.', '--write', ...flags);
  if (stderr || stdout.includes('Left as they are')) throw new Error(stderr + stdout);
  return { before: load(source), after: load(files['dto.ts']), text: files['dto.ts'], stdout };
}

/** The data of an instance, without its class and its unset properties. */
export function dataOf(value) {
  if (Array.isArray(value)) return value.map(dataOf);
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (typeof value !== 'object' || value === null) return value === 0 ? 0 : value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(entries.map(([key, inner]) => [key, dataOf(inner)]));
}

/** What Nest's `ValidationPipe({ whitelist: true, transform: true })` hands a route, or `'refused'`. */
export function oldResult(Class, input, transformOptions) {
  try {
    const instance = classTransformer.plainToInstance(Class, structuredClone(input), transformOptions);
    const errors = classValidator.validateSync(instance, { whitelist: true, forbidUnknownValues: false });
    return errors.length > 0 ? 'refused' : dataOf(instance);
  } catch {
    return 'refused';
  }
}

export function newResult(Class, input) {
  const result = castchain.tryFromArray(Class, input);
  return result.ok ? dataOf(result.value) : 'refused';
}
