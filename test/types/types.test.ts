import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { ENTRIES } from '../support/entries.js';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const FIXTURES = readdirSync(pathOf('fixtures'));

describe.each([
  ['standard', false],
  ['legacy', true],
])('with %s decorators', (_, experimentalDecorators) => {
  const program = ts.createProgram(
    FIXTURES.map((name) => pathOf(`fixtures/${name}`)),
    {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts'],
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      skipLibCheck: true,
      noErrorTruncation: true,
      experimentalDecorators,
      paths: Object.fromEntries(ENTRIES.map(({ name, source }) => [name, [pathOf(`../../${source}`)]])),
    },
  );
  const errorsIn = (file) => {
    const source = program.getSourceFile(file);
    return program.getSemanticDiagnostics(source).map(({ start, messageText }) => ({
      line: source.getLineAndCharacterOfPosition(start).line,
      text: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
  };

  // A line that ends in "error:" must fail to compile, with those words. No other line may.
  test.each(FIXTURES)('%s compiles with the inferred types, and is refused where it says so', (name) => {
    const file = pathOf(`fixtures/${name}`);
    const errors = errorsIn(file);
    readFileSync(file, 'utf8')
      .split('\n')
      .forEach((code, line) => {
        const words = / \/\/ error: (.*)/.exec(code)?.[1];
        const said = errors.flatMap((error) => (error.line === line ? error.text : [])).join('\n');
        expect.soft(said, code).toEqual(words ? expect.stringContaining(words) : '');
      });
  });
});
