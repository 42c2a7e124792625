import fc from 'fast-check';

export const PRELUDE = `
enum Color { Red = 'red', Green = 'green' }
const LEVELS = { low: 1, high: 5 } as const;
const lower = ({ value }: { value: any }) => value?.toLowerCase();

@ValidatorConstraint()
class EvenLength {
  validate(value: any) { return value?.length % 2 === 0; }
}

function SameAs(other: string, options?: object) {
  return (target: object, propertyName: string) =>
    registerDecorator({
      target: target.constructor,
      propertyName,
      options,
      validator: { validate: (value: unknown, args: any) => value !== undefined && value === args.object[other] },
    });
}

export class Item {
  @IsInt() n!: number;
  @IsOptional() @IsString() note?: string;
}
`;

/** Each is written with `#` where its options go, and has values that pass it or only just do not. */
export const CHECKS = {
  'IsString(#)': ['text'],
  'IsInt(#)': [3, 3.5],
  'IsNumber({}, #)': [3.5],
  'IsNumber({ maxDecimalPlaces: 2 }, #)': [1.25, 1.255, 0.1],
  'IsNumber({ allowNaN: false }, #)': [7],
  'IsBoolean(#)': [true],
  'IsArray(#)': [[1]],
  'IsObject(#)': [{ a: 1 }],
  'IsDate(#)': ['2024-03-10T10:00:00Z'],
  'IsEnum(Color, #)': ['red', 'Red'],
  'IsEnum(LEVELS, #)': [5, '5', 'low'],
  'IsDefined(#)': [0],
  'IsNotEmpty(#)': [' '],
  'IsEmpty(#)': [''],
  'Equals(3, #)': [3, '3'],
  "NotEquals('a', #)": ['a', 'b'],
  "IsIn(['a', 3, true], #)": ['a', 3, '3'],
  "IsIn(['a', null], #)": ['a'],
  "IsNotIn(['a', 3], #)": ['a', '3'],
  'Min(3, #)': [3, 2.9],
  'Max(5, #)': [5, 5.1],
  'IsPositive(#)': [0.1],
  'IsNegative(#)': [-0.1],
  'IsDivisibleBy(3, #)': [9, 10, 3.5, -3],
  'MinLength(2, #)': ['ab', '😀', '❤️'],
  'MaxLength(3, #)': ['abc', 'abcd', '❤️❤️❤️'],
  'Length(1, 4, #)': ['abcd', 'abcde'],
  'IsByteLength(2, 3, #)': ['é', 'éé'],
  'Matches(/^[a-c]+$/g, #)': ['abc', 'ABC'],
  "Matches('^[a-c]+$', 'i', #)": ['ABC'],
  "Contains('b', #)": ['abc'],
  "NotContains('b', #)": ['abc', 'ac'],
  'IsEmail({}, #)': ['ada@example.com', 'é@example.com', 'ada@localhost'],
  'IsEmail({ require_tld: false }, #)': ['ada@localhost'],
  'IsUrl(undefined, #)': ['example.com', 'ftp://example.com', 'http://localhost'],
  'IsUrl({ require_protocol: true }, #)': ['example.com', 'https://example.com'],
  'IsUUID(undefined, #)': ['9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d', '9b1deb4d-3b7d-0bad-0bdd-2b0d7b3dcb6d'],
  "IsUUID('4', #)": ['9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d', '9b1deb4d-3b7d-1bad-9bdd-2b0d7b3dcb6d'],
  "IsUUID(['1', '4'], #)": ['9b1deb4d-3b7d-1bad-9bdd-2b0d7b3dcb6d'],
  'IsDateString({ strict: true }, #)': ['2024-02-29', '2023-02-29'],
  'IsISO8601({}, #)': ['2023-02-29', '2024-W10'],
  'IsNumberString({ no_symbols: true }, #)': ['12', '-12'],
  'IsBooleanString(#)': ['true', 'yes'],
  'IsIP(4, #)': ['192.0.2.1', '::1'],
  "IsAlpha('de-DE', #)": ['äb'],
  'IsJSON(#)': ['{}', '3'],
  'IsMilitaryTime(#)': ['23:59', '2400', '0930'],
  'IsLatitude(#)': [45, '45', 91],
  'IsTimeZone(#)': ['Europe/Oslo'],
  "MinDate(new Date('2024-01-01'), #)": ['2024-01-01', '2023-12-31'],
  "MaxDate(() => new Date('2024-01-01'), #)": ['2024-01-01', '2024-01-02'],
  'ArrayNotEmpty(#)': [[0]],
  'ArrayMinSize(2, #)': [[1, 2], 'ab'],
  'ArrayMaxSize(2, #)': [[1, 2, 3]],
  'ArrayUnique(#)': [
    [1, 1],
    [1, '1'],
    [{}, {}],
    [[1], [1]],
  ],
  'ArrayUnique((item) => item.n, #)': [
    [{ n: 1 }, { n: 1 }],
    [{ n: 1 }, null],
  ],
  "ArrayContains(['a'], #)": [['a', 'b']],
  "ArrayNotContains(['a'], #)": [['a', 'b'], ['b']],
  'IsNotEmptyObject({}, #)': [{ a: null }],
  'Validate(EvenLength, #)': ['ab', 'abc'],
  "SameAs('mode', #)": ['on', 'off'],
};

export const CONDITIONS = [
  'IsOptional()',
  'ValidateIf((_, value) => value !== null)',
  'ValidateIf((o) => o.value !== undefined)',
  'ValidateIf((o) => o.value != null)',
  "ValidateIf((o) => o.mode === 'on')",
  "ValidateIf((o, value) => !o.last && value !== '')",
];

export const TYPES = ['Number', 'String', 'Boolean', 'Date'].map((type) => `Type(() => ${type})`);

export const TRANSFORMS = [
  'Transform(({ value }) => value.trim())',
  'Transform(({ value }) => value?.trim().toUpperCase())',
  "Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))",
  "Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))",
  "Transform(({ value }) => value === 'true')",
  'Transform(({ value }) => (value ? value : undefined))',
  "Transform(({ value }) => (value === '' ? null : value))",
  'Transform(({ value }) => value ?? 3, { toClassOnly: true })',
  'Transform(({ value, obj }) => (obj.last ? [value] : value))',
  "Transform(() => 'out', { toPlainOnly: true })",
  'Transform(({ value }) => { if (!value) return value; return [value].flat(); })',
  'Transform(({ value }) => (value == null || Array.isArray(value) ? value : String(value)))',
  'Transform(({ value }) => parseInt(value, 10))',
  'Transform(lower)',
];

const NESTED = ['Type(() => Item) @ValidateNested()', 'ValidateNested({ each: true }) @Type(() => Item)'];
const ITEMS = [{ n: 1 }, { n: '1' }, { n: 1, note: null, extra: 1 }, { n: 1, note: 2 }];

const VALUES = [
  undefined,
  null,
  '',
  ' ',
  'a',
  ' Ab ',
  'a,b',
  'true',
  '0',
  '4',
  '1e1',
  0,
  1,
  4,
  -1.5,
  true,
  false,
  [],
  {},
];

const OPTIONS = [
  '',
  '',
  '',
  '{ each: true }',
  "{ message: '$property is bad' }",
  '{ message: ({ value }) => `${value}?` }',
];

const rarely = (choices, weight) =>
  fc.oneof(
    { weight, arbitrary: fc.constant([]) },
    fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 2 }),
  );

const check = fc
  .tuple(fc.constantFrom(...Object.keys(CHECKS)), fc.constantFrom(...OPTIONS))
  .map(([written, options]) => ({
    text: options ? written.replace('#', options) : written.replace(/(?:, )?#/, ''),
    values: CHECKS[written],
  }));

const common = fc.constantFrom('IsString()', 'IsArray()', 'IsNotEmpty()', 'IsInt()', 'IsObject()', 'IsDefined()');

/** The decorators of one property in any order, and values that are worth sending to it. */
export const stack = fc
  .record({
    checks: fc.array(check, { maxLength: 2 }),
    common: fc.array(common, { maxLength: 1 }),
    conditions: rarely(CONDITIONS, 1).map((some) => some.slice(0, some[0] === 'IsOptional()' ? 2 : 1)),
    type: rarely(TYPES, 4).map((some) => some.slice(0, 1)),
    transforms: rarely(TRANSFORMS, 2),
    exposure: rarely(['Expose()'], 9).map((some) => some.slice(0, 1)),
    nested: rarely(NESTED, 5).map((some) => some.slice(0, 1)),
  })
  .chain(({ checks, common, conditions, type, transforms, exposure, nested }) => {
    const shaping = nested.length > 0 ? nested : [...type, ...transforms];
    const texts = ['Allow()', ...checks.map(({ text }) => text), ...common, ...conditions, ...exposure, ...shaping];
    const own = [...checks.flatMap(({ values }) => values), ...(nested.length > 0 ? ITEMS : [])];
    const values = [...VALUES, ...own, ...[...own, 'a', '', 4, null].map((value) => [value]), own];
    return fc
      .shuffledSubarray(texts, { minLength: texts.length })
      .map((order) => ({ decorators: order.map((text) => `@${text}`).join(' '), values }));
  });
