import { describe, expect, test } from 'vitest';
import { expectLeft, imported, migrate } from './command.js';

const A = 'export class A { @IsString() a!: string; }\n';
const ROUTE = 'class Routes { create(@Body() body: A) {} }\n';
const WHITELIST = 'app.useGlobalPipes(new ValidationPipe({ whitelist: true }));\n';

const convertsWhole = (files) => /^Converted (\d+) of \1 /m.test(migrate(imported(files)).stdout);

describe('a class stays', () => {
  test.each([
    ['class A { @IsString() a!: string; b?: string; }', 'b would vanish from its output'],
    ['class Base { id!: number; } class A extends Base { @IsString() a!: string; }', 'id would vanish'],
    [`class A { @IsString() a!: string; b?: string; } ${ROUTE}${WHITELIST} new A();`, 'b would vanish'],
    [`class A { @Type(() => Number) role?: number; } ${ROUTE}${WHITELIST}`, 'whitelist strips role'],
    ["class A { @IsNotEmpty() a = ''; }", "the default of a, '', fails its own checks"],
    ['class A { @IsInt() @Min(1) a = 0; }', 'the default of a, 0, fails its own checks'],
    ['class A { @IsString() a: string = null; }', 'the default of a, null, fails its own checks'],
    ["class A { @IsString({ groups: ['create'] }) a!: string; }", '@IsString belongs to validation groups'],
    ['class A { @IsString({ context: { code: 1 } }) a!: string; }', '@IsString has a context'],
    ['class A { @ValidateNested() a!: object; }', 'a has no @Type that names a class'],
    ['class A { @ValidatePromise() a!: object; }', '@ValidatePromise has no counterpart'],
    ['class A { @Expose({ since: 2 }) a!: string; }', '@Expose has the option since'],
    ['class A { @Expose() @Transform(({ obj }) => obj.b) a!: string; }', 'also runs when the key is absent'],
    ["class A { @Expose() @Transform(({ value }) => value === 'on') a!: boolean; }", 'when the key is absent'],
    [
      'class A { @Expose() @Transform(({ obj }) => obj.b, { toPlainOnly: true }) a!: string; }',
      'when the key is absent',
    ],
    ['class A { @Transform(async ({ value }) => value) a!: string; }', 'a transform is asynchronous'],
    ['class A { @Exclude() password!: string; }', 'none of its properties would be a field'],
    ['class A { @IsString() get a() { return 1; } }', 'neither a plain property nor an exposed getter'],
    ['class A { @Expose() a!: string; constructor(from: object) {} }', 'its constructor takes arguments'],
    ['class A { @Validate(One) @Validate(Other) a?: string; }', 'only custom checks decide whether a may be absent'],
    [
      'class Rule { validate() { return getMetadataStorage(); } } class A { @Validate(Rule) a!: string; }',
      'looks at the other decorators of its class',
    ],
    [
      `class A {
        @ValidateIf((o) => o.b > 1) @Type(() => Number) @IsInt() a!: number;
        @ValidateIf((o) => o.a > 1) @Type(() => Number) @IsInt() b!: number;
      }`,
      'a rule of b may read a, which is converted only after it',
    ],
    ['class A { @ValidateIf((o) => !o.other) @IsInt() a!: number; }', 'reads other, which is no field'],
    ["import { Base } from 'other'; class A extends Base { @IsString() a!: string; }", 'it extends Base'],
    [
      "import { IsVat } from 'other'; class A { @IsString() @IsVat() a!: string; }",
      '@IsVat from other may add a check',
    ],
    [
      "import { Str } from 'castchain'; class A { @IsString() a!: string; @Str() b!: string; }",
      'castchain steps beside',
    ],
    [
      'const Text = (max) => applyDecorators(IsOptional(), MaxLength(max)); class A { @Text(3) a!: string; }',
      '@Text combines decorators',
    ],
    [
      `${A}${ROUTE}app.useGlobalPipes(new ValidationPipe({ skipMissingProperties: true }));`,
      'has skipMissingProperties',
    ],
    [`${A}new ParseArrayPipe({ items: A });`, 'it is passed to ParseArrayPipe'],
    [`${A}const Patch = PartialType(A);`, 'it is passed to PartialType'],
    [
      'class A { @IsInt() a!: number; @Exclude() b!: string; } class B extends OmitType(A, ["b"]) {}',
      'OmitType names b, which would be no field',
    ],
    ['class A { @Type(() => Number) @IsArray() a!: number[][]; }', 'a holds its values in number[][]'],
    [
      `class B { @IsInt() b!: number; @Exclude() admin?: boolean; }
       class A { @ValidateIf(() => isStrict) @ValidateNested() @Type(() => B) b!: B; }`,
      'the keys that B excludes would get through',
    ],
    [`${A}const Alias = A;`, 'it goes on under another name'],
    [`${A}const mix = (Base) => class extends Base {}; const Mixed = mix(A);`, 'it is passed to mix'],
    [
      `import { Arg } from 'type-graphql'; ${A}class R { m(@Arg('a') a: A) {} }`,
      '@Arg from type-graphql may validate it',
    ],
    [
      `import { PickType } from '@nestjs/graphql'; ${A}class B extends PickType (A, ['a']) {}`,
      'copies the GraphQL fields',
    ],
    [`${A}const a = plainToInstance(A, body);`, 'without validating it right away'],
    [`${A}const a = new A(); a.a = text; validateSync(a);`, 'validateSync checks an instance that was made earlier'],
    [`${A}const a = plainToInstance(A, body); a.a = 'x'; validateSync(a);`, 'made earlier'],
    [`${A}validateSync(plainToInstance(A, body), { groups: ['a'] });`, 'validateSync has the option groups'],
    [`${A}validate(plainToInstance(A, body)).then(show);`, 'is not awaited at once'],
    [
      `${A}const errors = validateSync(plainToInstance(A, body)); errors[0].constraints.isString;`,
      'reads errors by the names',
    ],
    [`${A}const all = { a: A }; plainToInstance(all[name], body);`, 'this plainToInstance may get it'],
    ...[
      "SetMetadata('view', A);",
      "const Shows = (Class) => SetMetadata('view', Class); Shows(A);",
      'const Header = () => () => {}; class Routes { find(@Header() a: A) {} }',
    ].map((use) => [`${A}${use} const send = (data) => plainToInstance(lookUp(), data);`, 'may get it']),
    [
      `import { Entity } from 'typeorm'; @Entity() ${A}const beforeInsert = ({ entity }) => validate(entity);`,
      'this validate may get it',
    ],
    [`${A}const check = (value) => validateSync(value); check(new A());`, 'this validateSync may get it'],
    ['class A { @Expose() a = 1; }', '@Expose replaces the default of a'],
    ['class A { @Expose() a!: string; @Exclude() b!: string; } const send = (x) => instanceToPlain(x);', 'may get it'],
    [
      'class A { @Expose() a!: string; @Exclude() b!: string; } plainToInstance(A, user);',
      'copies keys that the class does not declare',
    ],
    [
      `class Command { static create(data) { const made = plainToInstance(this, data); validateSync(made); } }
       class A extends Command { @IsString() a!: string; }`,
      'this plainToInstance cannot be rewritten for it alone',
    ],
    [
      `class Top { @IsInt() a!: number; } class Middle extends Top { @Min(1) a!: number; } class A extends Middle {}`,
      'a inherits rules from more than one class',
    ],
  ])('%s', (code, reason) => expectLeft({ 'a.ts': code }, reason));
});

describe('a class converts', () => {
  test.each([
    [
      'with properties that whitelist stripped anyway',
      `class A { @IsString() a!: string; b?: string; } ${ROUTE}${WHITELIST}`,
    ],
    ['with properties that its own @Exclude hid anyway', '@Exclude() class A { @Expose() a!: string; b?: string; }'],
    [
      'that Swagger and an ORM name',
      `import { ApiBody } from '@nestjs/swagger'; import { Column } from 'typeorm'; class A { @Column() @IsString() a!: string; } ApiBody({ type: () => [A] });`,
    ],
    ...[
      '({ value }) => value?.toISOString()',
      '({ value }) => value.name',
      '({ value: text }) => (text ? parse(text) : undefined)',
      "(params) => { if (typeof params.value !== 'string') return params.value; return parse(params.value); }",
    ].map((fn) => [`with @Expose and ${fn}`, `class A { @Expose() @Transform(${fn}) a: any; }`]),
    [
      'beside a pipe that the app wrote',
      `${A}class Own { transform(value, { metatype }) { return validate(plainToInstance(metatype, value)); } } new A();`,
    ],
    [
      'with a decorator of the app that only describes',
      'const Note = () => () => {}; class A { @Note() @IsString() a!: string; }',
    ],
  ])('%s', (_, code) => expect(convertsWhole({ 'a.ts': code })).toBe(true));

  test('with a decorator of an installed package that knows neither library', () => {
    const code = "import { Audit } from 'audit'; class A { @Audit() @IsString() a!: string; }";
    const installed = (manifest) => convertsWhole({ 'a.ts': code, 'node_modules/audit/package.json': manifest });
    expect(installed('{}')).toBe(true);
    expect(installed('{ "peerDependencies": { "class-validator": "*" } }')).toBe(false);
  });

  test('with decorators that a barrel of the app passes on', () => {
    const files = {
      'rules.ts': "export { IsString as Text } from 'class-validator';",
      'a.ts': "import { Text } from './rules'; class A { @Text() a!: string; }",
    };
    expect(migrate(files).files['a.ts']).toBe(
      "import { Str } from 'castchain'; class A { @Str({ strict: true }) a!: string; }",
    );
  });
});
