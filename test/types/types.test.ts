import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const [accepted, refused] = [pathOf('fixtures/accepted.ts'), pathOf('fixtures/refused.ts')];

describe.each([
  ['standard', false],
  ['legacy', true],
])('with %s decorators', (_, experimentalDecorators) => {
  const program = ts.createProgram([accepted, refused], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipLibCheck: true,
    noErrorTruncation: true,
    experimentalDecorators,
    paths: { castchain: [pathOf('../../src/index.ts')] },
  });
  const errorsIn = (file) => {
    const source = program.getSourceFile(file);
    return program.getSemanticDiagnostics(source).map(({ start, messageText }) => ({
      line: source.getLineAndCharacterOfPosition(start).line,
      text: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
  };

  test('what fits compiles, with the inferred types', () => {
    expect(errorsIn(accepted)).toEqual([]);
  });

  test('what does not fit is refused, in the stated words', () => {
    const errors = errorsIn(refused);
    readFileSync(refused, 'utf8')
      .split('\n')
      .forEach((code, line) => {
        const words = / \/\/ error: (.*)/.exec(code)?.[1];
        const said = errors
          .filter((error) => error.line === line)
          .map(({ text }) => text)
          .join('\n');
        expect(said, code).toEqual(words ? expect.stringContaining(words) : '');
      });
  });
});
