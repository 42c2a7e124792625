import { fromArray, toOutboundArray, tryFromArray, tryFromArrayAsync } from 'castchain';
import { describe, expect, test } from 'vitest';
import { VALIDATORS } from '../../../src/cli/migrate/convert/validators.js';
import { classTransformer, classValidator, convert, newResult, oldResult } from './loaded.js';

function expectSame({ before, after }, name, inputs) {
  const results = inputs.map((input) => oldResult(before[name], input));
  expect(inputs.map((input) => newResult(after[name], input))).toEqual(results);
  return results.filter((result) => result !== 'refused').length;
}

const messagesOf = (Class, input) => tryFromArray(Class, input).issues?.map(({ message }) => message);

describe('the built-in validators', () => {
  const ARGUMENTS = { Hash: "'md5'", IdentityCard: "'any'", PassportNumber: "'US'", PostalCode: "'DE'" };
  const TEXTS =
    `ada@example.com example.com 192.0.2.1 10115 12 1.5 abc ABC aGk= JBSWY3DP #fff {} true NO NOR 578 EUR en en-US 1.2.3
    2024-03-10T10:00:00Z DE89370400440532013000 DEUTDEFF 4111111111111111 9780306406157 US0378331005 0378-5955 text/plain
    d41d8cd98f00b204e9800998ecf8427e 507f1f77bcf86cd799439011 00:1a:2b:3c:4d:5e 45,90 ａｂ aａ 😀 Str0ng!pass +4915112345678
    hsl(0,0%,0%) rgb(0,0,0) data:,a a.b.c 123456789 01-1234567 12345678Z USAT29900609 0x${'a'.repeat(40)} ${'a'.repeat(20)}
    1BoatSLRHtKNngkdXEeobR76b53LETtpyT magnet:?xt=urn:btih:${'a'.repeat(40)} 9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d`.split(
      /\s+/,
    );

  test.each([...VALIDATORS.keys(), 'IsRgbColor', 'IsFirebasePushId', 'IsPhoneNumber', 'IsLongitude'])('%s', (name) => {
    const converted = convert(`export class A { @${name}(${ARGUMENTS[name.slice(2)] ?? ''}) a!: string; }`);
    const accepted = expectSame(
      converted,
      'A',
      [...TEXTS, '', 12, null].map((a) => ({ a })),
    );
    expect(accepted).toBeGreaterThan(0);
  });

  test('are all covered', () => {
    const decorators = Object.keys(classValidator).filter((name) =>
      /^(?:Is|Array|Min|Max|Not|Length|Contains|Equals|Matches)[A-Za-z\d]*$/.test(name),
    );
    const argumentOf = (name) =>
      /In$|Contains$/.test(name) ? "['a']" : classValidator[name].length > 1 && name !== 'IsMACAddress' ? '3' : '';
    const kept = decorators.filter((name) =>
      convert(`class A { @${name}(${argumentOf(name)}) a: any; }`).text.includes('Constraint('),
    );
    expect(kept.sort()).toEqual([
      'ArrayUnique',
      'IsInstance',
      'IsLatitude',
      'IsLongitude',
      'IsNotEmptyObject',
      'IsPhoneNumber',
      'IsTimeZone',
      'MaxDate',
      'MinDate',
    ]);
  });
});

describe('messages', () => {
  test.each([
    ["@MinLength(3, { message: 'Too short' })", 'a', 'Too short'],
    ["@MinLength(3, { message: '$property needs $constraint1' })", 'a', 'a needs 3'],
    ["@IsIn(['x', 'y'], { message: 'one of $constraint1' })", 'a', 'one of x, y'],
    ["@MinLength(3, { message: 'not {min}' })", 'a', 'not {min}'],
    ["@MinLength(3, { message: '$value in $target' })", 'a', 'a in A'],
    ['@MinLength(3, { message: ({ constraints }) => `${constraints[0]}+` })', 'a', '3+'],
    ['@IsEmail({ require_tld: false }, { message: TEXT.bad })', 'a', 'Bad'],
    ["@IsUUID('4', { message: 'No id' })", 'a', 'No id'],
    ["@IsArray() @IsInt({ each: true, message: 'Whole' })", ['a'], 'Whole'],
    ["@IsArray({ message: 'List' }) @IsInt({ each: true })", 'a', 'List'],
    ["@IsEmail() @MinLength(3, { message: 'Too short' })", 'a', 'Too short'],
    ["@Type(() => Number) @IsInt({ message: 'Whole' })", 'x', 'Whole'],
    ["@Transform(({ value }) => parseInt(value)) @IsInt({ message: 'Whole' })", 'x', 'Whole'],
    ['@IsString() @IsNotEmpty({ message: ({ property }) => `No ${property}` })', undefined, 'No a'],
    ["@Min(1, { message: 'Positive' })", 'a', 'Positive'],
    ...[undefined, null, ''].map((value) => ["@IsString() @IsNotEmpty({ message: 'Say it' })", value, 'Say it']),
    ...[undefined, null].map((value) => ["@IsInt() @IsDefined({ message: 'Needed' })", value, 'Needed']),
    ["@ValidateIf(() => true) @IsNotEmpty({ message: 'Needed' })", undefined, 'Needed'],
  ])('%s on %j', (decorators, a, message) => {
    const { after } = convert(`const TEXT = { bad: 'Bad' }; export class A { ${decorators} a: any; }`);
    expect(messagesOf(after.A, { a })).toEqual([message]);
  });
});

describe('output', () => {
  test('has the same keys and values', () => {
    const { before, after } = convert(`export class A {
      @Expose({ name: 'user_id' }) @IsInt() id!: number;
      @Exclude({ toPlainOnly: true }) @IsString() password!: string;
      @Exclude() internal?: string;
      @Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true }) code!: string;
      @Transform(({ value }) => value + '!') loud!: string;
      @Expose({ groups: ['admin'] }) email?: string;
      @Expose() get label() { return '#' + this.id; }
    }`);
    const input = { user_id: 1, password: 'p', internal: 'i', code: 'c', loud: 'l', email: 'e' };
    for (const options of [{}, { groups: ['admin'] }]) {
      const expected = classTransformer.instanceToPlain(
        classTransformer.plainToInstance(before.A, input, options),
        options,
      );
      expect(expected).toMatchObject({ user_id: 1, code: 'C', loud: 'l!!', label: '#1' });
      expect(toOutboundArray(fromArray(after.A, input, options), options)).toEqual(expected);
    }
  });

  test('is converted by @Type too', () => {
    const { before, after } = convert(
      'export class A { @Type(() => Number) price!: number; } const make = () => new A();',
    );
    const filled = (Class) => Object.assign(new Class(), { price: '1.50' });
    expect(classTransformer.instanceToPlain(filled(before.A))).toEqual({ price: 1.5 });
    expect(toOutboundArray(filled(after.A))).toEqual({ price: 1.5 });
  });

  test('of an app with no serializer is not transformed a second time', () => {
    const { after } = convert(`export class A { @Transform(({ value }) => value.split(',')) @IsArray() a!: string[]; }
      export const routes = () => class { list(@Query() query: A): A { return query; } };`);
    expect(toOutboundArray(fromArray(after.A, { a: 'x,y' }))).toEqual({ a: ['x', 'y'] });
  });
});

describe('discriminators', () => {
  const pets = (kindRule, keep) => `
    class Pet { ${kindRule} @IsString() name!: string; }
    class Cat extends Pet { @IsInt() lives!: number; }
    class Dog extends Pet { @IsBoolean() good!: boolean; }
    export class A {
      @IsArray() @ValidateNested({ each: true })
      @Type(() => Pet, {
        keepDiscriminatorProperty: ${keep},
        discriminator: { property: 'kind', subTypes: [{ value: Cat, name: 'cat' }, { value: Dog, name: 'good-dog' }] },
      })
      pets!: Pet[];
    }`;
  const inputs = ['cat', 'good-dog', 'fish', undefined].flatMap((kind) =>
    [{ lives: 9 }, { good: true }, { name: 1, lives: 9 }].map((rest) => ({ pets: [{ kind, name: 'a', ...rest }] })),
  );

  test('whose tags the base class lists become DtoUnion', () => {
    const converted = convert(pets("@IsIn(['cat', 'good-dog']) kind!: string;", true));
    expect(converted.text).toContain("@PerItem([DtoUnion('kind', { cat: () => Cat, 'good-dog': () => Dog })])");
    expect(expectSame(converted, 'A', inputs)).toBe(2);
  });

  test.each([
    ['@IsString() kind!: string;', true, 4],
    ['', false, 6],
  ])('fall back to the base class: %j', (rule, keep, accepted) => {
    expect(expectSame(convert(pets(rule, keep)), 'A', inputs)).toBe(accepted);
  });
});

describe('checks of the app', () => {
  test('that wait still do', async () => {
    const { after } = convert(`
      @ValidatorConstraint({ name: 'isFree' })
      class Free { async validate(name: string) { return name !== 'ada'; } defaultMessage() { return '$value is taken'; } }
      export class A { @Validate(Free) @IsString() name!: string; }
      export async function check(body: object) {
        const dto = plainToInstance(A, body);
        const errors = await validate(dto);
        return errors.map(({ constraints }) => constraints);
      }`);
    expect((await tryFromArrayAsync(after.A, { name: 'bob' })).ok).toBe(true);
    expect(await after.check({ name: 'ada' })).toEqual([{ isFree: 'ada is taken' }]);
  });

  test('that wait also do under a condition, after a transform and in a nested object', async () => {
    const { before, after } = convert(`
      @ValidatorConstraint() class Free { async validate(name: string) { return name !== 'ada'; } }
      class Inner { @Validate(Free) @IsString() name!: string; }
      export class A {
        @ValidateIf((o) => !o.inner) @Validate(Free) @IsString() name?: string;
        @IsOptional() @Transform(({ value }) => value?.trim()) @Validate(Free) alias?: string;
        @ValidateNested() @Type(() => Inner) inner?: Inner;
      }`);
    const names = ['ada', 'bob'].map((name) => ({ name }));
    const inputs = names.flatMap((outer) => [
      outer,
      { ...outer, alias: ' ada ' },
      ...[...names, names, [names[1]]].map((inner) => ({ ...outer, inner })),
    ]);
    const verdicts = (judge) => Promise.all(inputs.map(judge));
    const expected = await verdicts(async (input) => {
      return (await classValidator.validate(classTransformer.plainToInstance(before.A, input))).length === 0;
    });
    expect(expected.filter(Boolean)).toHaveLength(5);
    expect(await verdicts(async (input) => (await tryFromArrayAsync(after.A, input)).ok)).toEqual(expected);
  });

  test('are asked about an absent value', () => {
    const converted = convert(`
      @ValidatorConstraint() class Either { validate(value: any, { object }: any) { return !value !== !object.id; } }
      export class A { @Validate(Either, { message: 'Give one' }) name?: string; @Type(() => Number) @Allow() id?: number; }`);
    expect(converted.text).toContain("@DependsOn('id')");
    expect(expectSame(converted, 'A', [{}, { name: 'a' }, { id: '1' }, { id: '0' }, { name: 'a', id: '0' }])).toBe(3);
    expect(messagesOf(converted.after.A, {})).toEqual(['Give one']);
  });

  test('that take null do not let it past IsDefined', () => {
    const converted = convert(`
      @ValidatorConstraint() class Any { validate() { return true; } }
      export class A { @IsDefined() @Validate(Any) a: any; }`);
    expect(expectSame(converted, 'A', [{}, { a: null }, { a: 0 }])).toBe(1);
  });

  test('that are shorthands are written out', () => {
    const converted = convert(`
      const Trim = () => Transform(({ value }) => value.trim());
      function Name() { return applyDecorators(IsString(), Length(1, 3)); }
      const OrNull = (options?: object) => ValidateIf((_, value) => value !== null, options);
      export class A { @Trim() @Name() a!: string; @OrNull() @IsInt() b = null; }`);
    expect(converted.text).toContain('@Trimmed({ strict: true }) @Is.Length({ min: 1, max: 3 })');
    expect(
      expectSame(
        converted,
        'A',
        [' ab ', ' ', 'abcd', 1].map((a) => ({ a })),
      ),
    ).toBe(1);
  });
});
