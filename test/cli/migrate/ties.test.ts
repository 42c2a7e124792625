import { describe, expect, test } from 'vitest';
import { expectLeft, imported, migrate, withImports } from './command.js';

const A = 'export class A { @IsString() a!: string; }\n';

describe('classes convert together or not at all', () => {
  const STAYS = 'loose?: string;';

  test.each([
    ['a subclass', `class B extends A { ${STAYS} }`],
    ['a mapped type', `class B extends PartialType(OmitType(A, [])) { ${STAYS} }`],
    ['a holder', `class B { @ValidateNested() @Type(() => A) a!: A; ${STAYS} }`],
    [
      'a union',
      `class B { @ValidateNested() @Type(() => Object, { discriminator: { property: 'k', subTypes: [{ name: 'a', value: A }] } }) a!: object; ${STAYS} }`,
    ],
    [
      'a helper',
      `class B { @IsInt() b!: number; ${STAYS} } const f = (C) => validateSync(plainToInstance(C, {})); f(A); f(B);`,
    ],
  ])('with %s', (_, other) => expectLeft({ 'a.ts': A + other }, 'It converts only together with B'));

  test('a class that hides a field stays with one that holds it by type alone', () => {
    const user = 'class User { @Expose() name!: string; @Exclude() hash!: string; }';
    expectLeft({ 'a.ts': `${user} class B { @Expose() user!: User; ${STAYS} }` }, 'together with B');
  });

  test.each([
    ['a relative path with an ending', './lib/a.js', {}],
    ['a barrel', './lib', { 'lib/index.ts': "export * from './a';" }],
    [
      'barrels that export each other',
      './lib',
      { 'lib/index.ts': "export * from './b';", 'lib/b.ts': "export * from './index'; export * from './a';" },
    ],
    ['a base URL', 'lib/a', { 'tsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }' }],
    [
      'inherited paths',
      '@app/a',
      {
        'tsconfig.json': '{ "extends": "./config/base", /* why */ }',
        'config/base.json': '{ "compilerOptions": { "paths": { "@app/*": ["../lib/*"], } } }',
      },
    ],
    ['a workspace package', '@own/lib', { 'lib/package.json': '{ "name": "@own/lib", "main": "dist/a.js" }' }],
  ])('across %s', (_, specifier, more) => {
    const heir = (body) => ({
      'lib/a.ts': A,
      'b.ts': `import { A } from '${specifier}'; class B extends A { ${body} }`,
      ...more,
    });
    expectLeft(heir(STAYS), 'It converts only together with B');
    expect(migrate(imported(heir(''))).stdout).toContain('Converted 2 of 2 classes');
  });

  test.each([
    [
      'renamed by a barrel',
      {
        'index.ts': "export { A as Other } from './a';",
        'b.ts': `import { Other } from './index'; class B extends Other { ${STAYS} }`,
      },
    ],
    [
      'a default export',
      { 'a.ts': `${A}export default A;`, 'b.ts': `import Other from './a'; class B extends Other { ${STAYS} }` },
    ],
    ['in a namespace', { 'b.ts': `import * as all from './a'; class B extends all.A { ${STAYS} }` }],
  ])('where the class is %s', (_, files) => expectLeft({ 'a.ts': A, ...files }, 'It converts only together with B'));

  test('with a file that is not TypeScript, unless a compiler wrote it', () => {
    const script = "import { validateSync } from 'class-validator'; validateSync(new A());";
    const run = (path, text) => migrate({ 'a.ts': withImports(A), [path]: text }).stdout;
    expect(run('form.vue', `<script>${script}</script>`)).toContain('form.vue mentions it, and cannot be read');
    expect(run('lib/a.js', `${script} exports.__esModule = true;`)).toContain('Converted 1 of 1');
  });

  test('also with files that were not given', () => {
    const files = { 'one/a.ts': A, 'two/b.ts': "import { A } from '../one/a'; class B extends A {}" };
    expectLeft(files, 'two/b.ts:1: this file was not among those given', 'one', '--write');
  });
});
