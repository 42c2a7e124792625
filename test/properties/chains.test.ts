import {
  Assert,
  BaseDto,
  configure,
  defineDto,
  DependsOn,
  FullDto,
  getCasterMetadata,
  Groups,
  Integer,
  IntersectionType,
  Lazy,
  MapFrom,
  MapTo,
  Nullable,
  Optional,
  PartialType,
  Required,
  Str,
  Trimmed,
  tryFromArrayAsync,
} from 'castchain';
import { de } from 'castchain/messages';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect } from 'vitest';
import { anyText, anyValue, holds, holdsAsync } from './arbitraries.js';
import { chain, scalarCasters } from './random-chains.js';
import { dtoWith } from '../support/cast.js';

class WithDefault extends FullDto {
  b = 'default';
}
const marks = fc.subarray(
  [
    Optional(),
    Nullable(),
    Lazy(),
    MapFrom('x.y', 'a'),
    MapTo('out'),
    Groups('g'),
    DependsOn('b'),
    Required({ when: (dto) => dto.b === 'default' }),
  ],
  {
    maxLength: 2,
  },
);
const options = fc.record(
  {
    partial: fc.boolean(),
    unknownKeys: fc.constant('reject'),
    groups: fc.constant(['g']),
    locale: fc.constant('de'),
    strict: fc.boolean(),
    blank: fc.constant('absent'),
    deepPartial: fc.boolean(),
    messages: fc.constant(de),
    keyType: fc.constantFrom('dashed', 'loose'),
  },
  { requiredKeys: [] },
);
const DERIVATIONS = [
  (Class) => Class,
  (Class) => Class,
  (Class) => PartialType(Class),
  (Class) => IntersectionType(Class, defineDto({ c: [Optional(), Str()] }, { base: FullDto })),
];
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

const anyInput = fc.oneof(
  { weight: 9, arbitrary: fc.record({ a: anyValue, b: anyValue }, { requiredKeys: [] }) },
  anyValue,
);

holds(
  'any input gives a value or issues, stays unchanged, and both loops agree',
  [
    marks,
    chain,
    chain,
    fc.constantFrom([], [], [Assert.Compare('<=', 'b')], [Assert.Compare('==', 'b')]),
    fc.constantFrom(...DERIVATIONS),
    anyInput,
    fc.option(options, { nil: undefined, freq: 2 }),
  ],
  (own, a, b, comparison, derive, input, callOptions) => {
    const Class = derive(defineDto({ a: [...own, ...a, ...comparison], b }, { base: WithDefault }));
    const before = picture(input);
    const [generated, plain] = [true, false].map((codegen) => {
      configure({ codegen });
      expect(getCasterMetadata(Class).engine).toBe(codegen ? 'generated' : 'closures');
      // The second call finds the loop that the first one built.
      const [first, second] = [1, 2].map(() => picture(outcome(Class, input, callOptions)));
      expect(second).toBe(first);
      return first;
    });
    expect(generated).toBe(plain);
    expect(picture(input)).toBe(before);
  },
  0.5,
);

const wideField = fc.record({
  steps: fc.constantFrom([], [Integer()], [Optional(), Str()], [Trimmed(), Integer(), Assert.Range({ min: 1 })]),
  hasDefault: fc.boolean(),
  sent: fc.oneof({ weight: 30, arbitrary: fc.constantFrom(1, ' 2') }, fc.constantFrom(undefined, null, '', 'x', 0)),
});

holds(
  'both loops agree on a wide class, whose generated loop is in several functions',
  [fc.array(wideField, { minLength: 5, maxLength: 80, size: 'max' }), options, fc.integer({ min: 1, max: 4 })],
  (fields, callOptions, issues) => {
    const byName = (pick) => Object.fromEntries(fields.map((field, index) => [`f${index}`, pick(field)]));
    class Defaults extends FullDto {
      constructor() {
        super();
        for (const [index, { hasDefault }] of fields.entries()) if (hasDefault) this[`f${index}`] = 1;
      }
    }
    const Class = defineDto(
      byName(({ steps }) => steps),
      { base: Defaults },
    );
    const input = byName(({ sent }) => sent);
    const [generated, plain] = [true, false].map((codegen) => {
      configure({ codegen, limits: { issues } });
      return picture(outcome(Class, input, callOptions));
    });
    expect(generated).toBe(plain);
  },
  0.2,
);

holdsAsync(
  'steps that wait and accept everything change no outcome',
  [chain, anyInput, options],
  async (steps, input, callOptions) => {
    const checks = [Assert.That(() => true, 'never'), Assert.Async(async () => true, 'never')];
    const [plain, waiting] = checks.map((last) =>
      defineDto({ a: [...steps, last], b: [Optional(), Trimmed(), last] }, { name: 'Same' }),
    );
    const seen = ({ value, issues }) => picture(issues ?? { ...value });
    expect(seen(await tryFromArrayAsync(waiting, input, callOptions))).toBe(
      seen(plain.tryFromArray(input, callOptions)),
    );
  },
  0.3,
);

holds(
  'no built-in throws, or gives NaN, -0 or an invalid date',
  [fc.constantFrom(...scalarCasters), anyValue],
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
