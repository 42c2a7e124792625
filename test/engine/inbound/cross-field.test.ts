import {
  Assert,
  BaseDto,
  BigInteger,
  Bool,
  CastTo,
  compile,
  DateOnly,
  DateTime,
  DecimalText,
  defineDto,
  DependsOn,
  Dto,
  Field,
  Floating,
  FullDto,
  Integer,
  Lazy,
  MapFrom,
  Nullable,
  Optional,
  PartialType,
  Required,
  Secret,
  Str,
  TimeOnly,
  toJsonSchema,
  Trimmed,
} from 'castchain';
import { describe, expect, test, vi } from 'vitest';
import { configError, summary, thrownBy } from '../../support/cast.js';

const issuesOf = (Class, input, options = undefined) => summary(Class.tryFromArray(input, options).issues ?? []);

describe('Required', () => {
  class Customer extends FullDto {
    @Required({ when: (dto) => dto.isCompany, message: 'a company needs one' }) @MapFrom('vat_id') @Integer() vatId;
    @Bool() isCompany;
    @Integer() age;
  }

  test('is asked once the other fields are cast, wherever they are declared', () => {
    expect(Customer.fromArray({ isCompany: 'false', age: 1 }).vatId).toBeUndefined();
    expect(Customer.tryFromArray({ isCompany: 'true', age: 1 }).issues).toEqual([
      { path: ['vat_id'], code: 'required', message: 'a company needs one', dto: 'Customer', field: 'vatId' },
    ]);
  });

  test('reports together with the other fields, in the order of declaration', () => {
    expect(issuesOf(Customer, { isCompany: true, age: 'x' })).toEqual(['vat_id: required', 'age: invalid_number']);
  });

  test('a value that is sent is always cast, and reported once', () => {
    expect(issuesOf(Customer, { vat_id: 'x', isCompany: false, age: 1 })).toEqual(['vat_id: invalid_number']);
    expect(issuesOf(Customer, { vat_id: 'x', isCompany: true, age: 1 })).toEqual(['vat_id: invalid_number']);
    expect(issuesOf(Customer, { vat_id: ' ', isCompany: true, age: 1 })).toEqual(['vat_id: required']);
  });

  test('is off under partial, in a partial class and in a merge', () => {
    expect(issuesOf(Customer, { isCompany: true }, { partial: true })).toEqual([]);
    expect(issuesOf(PartialType(Customer), { isCompany: true })).toEqual([]);
    expect(Customer.fromArray({ isCompany: false, age: 1 }).fromArray({ isCompany: true }).isCompany).toBe(true);
  });

  test('an initializer does not stand in for what must be sent', () => {
    class Leave extends BaseDto {
      @Str() kind;
      @Required({ when: ({ kind }) => kind === 'other' }) @Str() reason = null;
    }
    expect(issuesOf(Leave, { kind: 'other' })).toEqual(['reason: required']);
    expect(issuesOf(Leave, { kind: 'other', reason: 'moving' })).toEqual([]);
    expect(Leave.fromArray({ kind: 'sick' }).reason).toBeNull();
  });

  test('a test that stumbles over a refused field adds no issue, and any other throw is one', () => {
    const Class = defineDto({ a: [Optional(), Str()], b: [Required({ when: (dto) => dto.a.length > 1 }), Str()] });
    expect(issuesOf(Class, { a: [] })).toEqual(['a: invalid_type']);
    expect(issuesOf(Class, {})).toEqual(['b: cast_failed']);
  });

  test('without when it only sets the message', () => {
    const Class = defineDto({ a: [Required({ message: 'tell us' }), Str()], b: [Optional(), Required(), Str()] });
    expect(Class.tryFromArray({}, { messages: () => 'other' }).issues).toMatchObject([{ message: 'tell us' }]);
  });

  test('a schema does not require the field', () => {
    expect(toJsonSchema(Customer, { io: 'input' }).required).toEqual(['isCompany', 'age']);
  });

  test('a test that waits, or a misspelt option, is a mistake', () => {
    expect(configError(() => defineDto({ a: [Required({ when: async () => false })] }).fromArray({}))).toContain(
      'Promise',
    );
    expect(configError(() => compile(defineDto({ a: [Required({ wen: Boolean })] })))).toContain('did you mean "when"');
  });
});

describe('DependsOn', () => {
  const scale = vi.fn((amount, { dto }) => amount * dto.factor);
  const Scaled = defineDto({
    label: [DependsOn('amount'), CastTo((text, { dto }) => `${text} ${dto.amount}`)],
    amount: [DependsOn('factor'), Integer(), CastTo(scale)],
    factor: [Lazy(), Integer()],
  });

  test('casts the others first, and keeps the order of output', () => {
    const output = Scaled.fromArray({ label: 'is', amount: '2', factor: '3' }).toJSON();
    expect(Object.entries(output)).toEqual([
      ['label', 'is 6'],
      ['amount', 6],
      ['factor', 3],
    ]);
  });

  test('runs no step after a refused field, also through another', () => {
    scale.mockClear();
    expect(summary(thrownBy(() => Scaled.fromArray({ label: 'is', amount: 'x', factor: 'y' })).issues)).toEqual([
      'factor: invalid_number',
    ]);
    expect(scale).not.toHaveBeenCalled();
    expect(issuesOf(Scaled, { factor: 'y' })).toEqual([
      'label: required',
      'amount: required',
      'factor: invalid_number',
    ]);
  });

  test('a circle and an unknown field are mistakes, in a nested class too', () => {
    const Circle = defineDto({ a: [DependsOn('b')], b: [Assert.Compare('<', 'a')] });
    expect(configError(() => compile(defineDto({ inner: [Dto(Circle)] })))).toContain('a → b → a');
    expect(configError(() => compile(defineDto({ start: [Str()], b: [DependsOn('strat')] })))).toContain(
      'did you mean "start"',
    );
  });
});

describe('Assert.Compare', () => {
  const compare = (step, operator, a, b, options = undefined) =>
    defineDto({ a: [step, Assert.Compare(operator, 'b')], b: [Optional(), Nullable(), step] }).tryFromArray(
      { a, b },
      options,
    );

  test.each([
    ['numbers', Floating(), '-10', '9.5'],
    ['tiny numbers', Floating(), 1e-9, 1e-7],
    ['bigints', BigInteger(), '9007199254740992', '9007199254740993'],
    ['Dates', DateTime(), '2024-01-01T10:00:00+02:00', '2024-01-01T09:00:00Z'],
    ['days', DateOnly(), '2024-01-31', '2024-02-01'],
    ['times', TimeOnly(), '9:05', '1:00 pm'],
    ['decimals', DecimalText(), '9.5', '10'],
    ['long decimals', DecimalText(), '-0.10000000000000000002', '-0.10000000000000000001'],
  ])('orders %s', (_, step, low, high) => {
    const verdicts = (a, b) =>
      ['==', '!=', '<', '<=', '>', '>='].filter((operator) => compare(step, operator, a, b).ok);
    expect([verdicts(low, high), verdicts(low, low), verdicts(high, low)]).toEqual([
      ['!=', '<', '<='],
      ['==', '<=', '>='],
      ['!=', '>', '>='],
    ]);
  });

  test('other text is equal letter for letter, a secret too, and has no order', () => {
    expect(compare(DecimalText(), '==', '1.0', '1.00').ok).toBe(true);
    expect(compare(Str(), '==', '1.0', '1.00').ok).toBe(false);
    expect([compare(Field(Secret), '==', 'a', 'a').ok, compare(Field(Secret), '==', 'a', 'b').ok]).toEqual([
      true,
      false,
    ]);
    expect(compare(Str(), '<', 'a', 'b').issues[0].code).toBe('invalid_type');
  });

  test('names the other field as the sender writes it', () => {
    const Stay = defineDto({ endDay: [Integer(), Assert.Compare('>', 'startDay')], startDay: [Integer()] });
    expect(Stay.tryFromArray({ end_day: 1, start_day: 2 }, { keyType: 'underscored' }).issues).toEqual([
      {
        path: ['end_day'],
        code: 'comparison_failed',
        message: 'expected a value above start_day',
        params: { operator: '>', other: 'start_day' },
        dto: 'Dto',
        field: 'endDay',
      },
    ]);
  });

  test.each([undefined, null])('where the other is %s, only == refuses', (other) => {
    expect(['==', '!=', '<', '>='].filter((operator) => !compare(Integer(), operator, 1, other).ok)).toEqual(['==']);
  });

  test('under partial the other must be sent, but a merge has it already', () => {
    class Range extends FullDto {
      @Integer() low = 0;
      @Integer() @Assert.Compare('>', 'low') high;
    }
    expect(issuesOf(Range, { high: 5 }, { partial: true })).toEqual(['high: comparison_failed']);
    expect(issuesOf(PartialType(Range), { high: 5 })).toEqual(['high: comparison_failed']);
    const range = Range.fromArray({ low: 3, high: 4 });
    expect(range.fromArray({ high: 9 }).high).toBe(9);
    expect(summary(thrownBy(() => range.fromArray({ high: 2 })).issues)).toEqual(['high: comparison_failed']);
  });
});

test('context.input is the record being cast, as it was sent', () => {
  const sent = CastTo((_, { input }) => input);
  const Outer = defineDto({ name: [Trimmed()], seen: [sent], inner: [Dto(defineDto({ seen: [sent] }))] });
  const input = { name: ' a ', seen: 1, inner: { seen: 1 } };
  const outer = Outer.fromArray(input);
  expect(outer.seen).toBe(input);
  expect(outer.inner.seen).toBe(input.inner);
});
