import {
  ApplyNextIf,
  ArrayFromCsv,
  ArrayOf,
  Assert,
  Base64,
  BaseDto,
  BigInteger,
  Bool,
  CamelCase,
  CastTo,
  Collection,
  configure,
  CsvFromArray,
  DateTime,
  DateTimeString,
  defineDto,
  Dto,
  DtoUnion,
  Enum,
  FailNextTo,
  FailTo,
  Field,
  FirstOf,
  Floating,
  FromBase64,
  FullDto,
  getCasterMetadata,
  Groups,
  IfNull,
  Integer,
  JsonDecode,
  JsonEncode,
  Lazy,
  LocalizedNumber,
  Lowercase,
  MapFrom,
  MapTo,
  Nullable,
  NullIf,
  Optional,
  PerItem,
  PerValue,
  RemoveDiacritics,
  ReplaceIf,
  Rounded,
  Secret,
  Slug,
  Str,
  TransformFrom,
  Trimmed,
  Wrap,
} from 'castchain';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect } from 'vitest';
import { anyText, anyValue, holds } from './arbitraries.js';
import { dtoWith } from '../support/cast.js';

const Inner = defineDto({ n: [Integer()] });
const thrower = CastTo((value) => value.a.b);
const casters = [
  Trimmed(),
  Slug(),
  Lowercase(),
  CamelCase(),
  RemoveDiacritics(),
  Base64(),
  FromBase64(),
  Str(),
  Floating(),
  Floating({ locale: 'de' }),
  Integer(),
  BigInteger(),
  Rounded(2),
  LocalizedNumber('fr'),
  Bool(),
  DateTime(),
  DateTime('dd.MM.yyyy'),
  DateTimeString({ timeZone: 'Asia/Tokyo' }),
  Enum([1, 'a']),
  JsonDecode(),
  JsonEncode(),
  ArrayFromCsv(),
  CsvFromArray(),
  Dto(Inner),
  DtoUnion('type', { a: Inner }),
  IfNull(0),
  NullIf(''),
  ReplaceIf([1, {}], 'one'),
  Field(Secret),
  Field(URL),
  ArrayOf('int'),
  Collection((items) => new Set(items)),
  TransformFrom(String),
  Assert.Length({ max: 3 }),
  Assert.Range({ min: 0 }),
  Assert.Email(),
  Assert.Url(),
  Assert.In([[1]]),
  thrower,
];

const { chain } = fc.letrec((tie) => ({
  chain: fc.array(tie('step'), { minLength: 1, maxLength: 3 }),
  step: fc.oneof(
    { maxDepth: 2 },
    { weight: 3, arbitrary: fc.constantFrom(...casters) },
    fc
      .tuple(tie('chain'), fc.constantFrom('fail', 'skip', 'null', 'keep'), fc.nat(5))
      .map(
        ([next, onError, kind]) =>
          [
            PerItem(next, { onError }),
            PerValue(next, { onError }),
            FirstOf(next),
            Wrap([...next, FailTo(null)]),
            FailNextTo('n/a', { next }),
            ApplyNextIf(Boolean, next),
          ][kind],
      ),
  ),
}));

class WithDefault extends FullDto {
  b = 'default';
}
const marks = fc.subarray([Optional(), Nullable(), Lazy(), MapFrom('x.y', 'a'), MapTo('out'), Groups('g')], {
  maxLength: 2,
});
const options = fc.record(
  {
    partial: fc.boolean(),
    unknownKeys: fc.constant('reject'),
    groups: fc.constant(['g']),
    locale: fc.constant('de'),
    keyType: fc.constantFrom('dashed', 'loose'),
  },
  { requiredKeys: [] },
);
const picture = (value) => inspect(value, { depth: 10, showHidden: false, maxStringLength: null });

function outcome(Class, input, callOptions) {
  const result = Class.tryFromArray(input, callOptions);
  if (!result.ok) return result.issues;
  try {
    return [result.value, result.value.touchedFields(), result.value.toJSON(), result.value.toArray({ groups: ['g'] })];
  } catch (error) {
    expect(error).toMatchObject({ name: 'CastingError', direction: 'outbound' });
    return error.issues;
  }
}

holds(
  'any input gives a value or issues, stays unchanged, and both loops agree',
  [
    marks,
    chain,
    chain,
    fc.oneof({ weight: 9, arbitrary: fc.record({ a: anyValue, b: anyValue }, { requiredKeys: [] }) }, anyValue),
    fc.option(options, { nil: undefined, freq: 2 }),
  ],
  (own, a, b, input, callOptions) => {
    const Class = defineDto({ a: [...own, ...a], b }, { base: WithDefault });
    const before = picture(input);
    const [generated, plain] = [true, false].map((codegen) => {
      configure({ codegen });
      expect(getCasterMetadata(Class).engine).toBe(codegen ? 'generated' : 'closures');
      // Without options, the second call takes the short way that the first one prepares.
      const [first, second] = [1, 2].map(() => picture(outcome(Class, input, callOptions)));
      expect(second).toBe(first);
      return first;
    });
    expect(generated).toBe(plain);
    expect(picture(input)).toBe(before);
  },
  0.5,
);

holds(
  'no built-in throws, or gives NaN, -0 or an invalid date',
  [fc.constantFrom(...casters.slice(0, 19)), anyValue],
  (step, value) => {
    const result = dtoWith([step]).tryFromArray({ value });
    expect(result.issues?.filter(({ code }) => code === 'cast_failed' && typeof value !== 'object') ?? []).toEqual([]);
    const held = result.value?.value;
    expect([NaN, -0]).not.toContainEqual(held instanceof Date ? held.getTime() : held);
  },
  2,
);

const escapes = fc.constantFrom(
  '"]; throw 1; //',
  "'",
  '\\',
  '`${1}`',
  '\n',
  '\u2028',
  '*/',
  '</script>',
  '',
  '0',
  'constructor',
  '\uD800',
);
const anyName = fc.oneof(
  anyText,
  escapes,
  fc.tuple(escapes, escapes).map((parts) => parts.join('')),
);

holds(
  'any text as a field name, mapped key or class name stays text',
  [anyName, anyName, anyName, anyName],
  (field, from, to, name) => {
    fc.pre(!(field in BaseDto.prototype) || field === 'constructor');
    const Class = defineDto({ [field]: [MapFrom(from), MapTo(to), Integer()] }, { name });
    expect(getCasterMetadata(Class).engine).toBe('generated');
    expect(Object.entries(Class.fromArray({ [from]: '1' }).toJSON())).toEqual([[to, 1]]);
    expect(Class.tryFromArray({ [from]: 'x' }).issues).toMatchObject([{ path: [from], field }]);
  },
  0.3,
);
