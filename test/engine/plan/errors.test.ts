import {
  ArrayOf,
  Assert,
  BaseDto,
  Bool,
  CastingError,
  CastTo,
  compile,
  Computed,
  defineDto,
  DtoConfigError,
  DtoOptions,
  fromArray,
  FullDto,
  Integer,
  MapTo,
  Optional,
  Outbound,
  PerValue,
  Rounded,
  toOutboundArray,
  Trimmed,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, configError, issue, mistake, output, thrownBy } from '../../support/cast.js';

class LineItem extends BaseDto {
  @Integer() qty;
  @Optional() @Trimmed() @Assert.Email() email;
}
class Order extends BaseDto {
  @Bool() paid;
  @ArrayOf(LineItem) items;
}

test('one error has every bad field, and a line for each', () => {
  const input = { items: [{ qty: 1 }, { qty: {}, email: 'private' }, { qty: 'two' }] };
  const error = thrownBy(() => Order.fromArray(input));
  expect(error).toMatchObject({ name: 'CastingError', direction: 'inbound', issues: Order.tryFromArray(input).issues });
  expect(error.message.split('\n')).toEqual([
    'paid: is required (Order.paid)',
    'items[1].qty: expected an integer, got a record (LineItem.qty)',
    'items[1].email: expected an email address (LineItem.email)',
    'items[2].qty: expected an integer, got "two" (LineItem.qty)',
  ]);
});

test('value and cause are there, but are not echoed', () => {
  const cause = new Error('hunter2 is wrong');
  const found = issue(
    [
      CastTo(() => {
        throw cause;
      }),
    ],
    'hunter2',
  );
  expect([found.value, found.cause]).toEqual(['hunter2', cause]);
  expect(Object.keys(found)).toEqual(['path', 'code', 'message', 'dto', 'field']);
  expect(found.message).toBe('CastTo could not handle the value');
});

test('values and keys in the log text are escaped and cut short', () => {
  const forged = `x\n\u2028\u202E$&${'y'.repeat(100)}`;
  const { message } = thrownBy(() => cast([PerValue(), Integer()], { [forged]: forged }));
  const shown = `"x\\n\\u{2028}\\u{202e}$&${'y'.repeat(34)}…"`;
  expect(message).toBe(`value[${shown}]: expected an integer, got ${shown} (Dto.value)`);
});

test.each([
  [null, 'null'],
  [undefined, 'undefined'],
  [[], 'a list'],
  [5, 'a number'],
  ['{}', 'text'],
])('input %j is no record', (input, kind) => {
  expect(Order.tryFromArray(input).issues).toStrictEqual([
    {
      path: [],
      code: 'invalid_type',
      message: `expected a record, got ${kind}`,
      params: { expected: 'object' },
      dto: 'Order',
    },
  ]);
});

test('a getter of the input that throws is an issue', () => {
  expect(
    Order.tryFromArray({
      get paid() {
        throw new Error('no');
      },
    }).issues[0].code,
  ).toBe('cast_failed');
});

test('a failure on output says so', () => {
  expect(thrownBy(() => output([MapTo('out'), Outbound(), Integer()], 'x'))).toMatchObject({
    direction: 'outbound',
    issues: [{ path: ['out'], field: 'value' }],
  });
});

test('a subclass of an error keeps the usual instanceof', () => {
  class Special extends CastingError {}
  expect([new Special([]) instanceof CastingError, new CastingError([]) instanceof Special]).toEqual([true, false]);
});

describe('a mistake in a declaration names class, field and remedy', () => {
  test('no parentheses', () => {
    class Bare extends BaseDto {
      @Trimmed name;
    }
    class BareMarker extends BaseDto {
      @Optional name;
    }
    expect(thrownBy(() => compile(Bare), DtoConfigError)).toMatchObject({
      dto: 'Bare',
      field: 'name',
      message: 'Bare.name: @Trimmed needs parentheses. Write @Trimmed().',
    });
    expect(configError(() => compile(BareMarker))).toContain('Write @Optional()');
  });

  test('a static member, a method or a getter', () => {
    class Static extends BaseDto {
      @Trimmed() static label;
    }
    class Method extends BaseDto {
      @Trimmed() label() {}
    }
    class Getter extends BaseDto {
      @Trimmed() get label() {
        return '';
      }
    }
    class NoGetter extends BaseDto {
      @Computed() label;
    }
    expect(configError(() => compile(Static))).toBe(
      'Static.label: Trimmed cannot decorate a static member. Put it on a public instance field.',
    );
    expect(configError(() => compile(Method))).toContain('cannot decorate a method');
    expect(configError(() => compile(Getter))).toContain('Add Computed()');
    expect(configError(() => compile(NoGetter))).toContain('belongs on a getter');
  });

  test.runIf(process.env.DECORATORS === 'standard')('a #private member', () => {
    class Private extends BaseDto {
      @Trimmed() #name;
      peek() {
        return this.#name;
      }
    }
    expect(configError(() => compile(Private))).toContain('Private.#name: Trimmed cannot decorate a #private member');
  });

  test('a bad option', () => {
    expect(mistake([Rounded({ precison: 2 })])).toBe(
      'Dto.value: Rounded has no option "precison"; did you mean "precision"?',
    );
    expect(mistake([Rounded(1.5)])).toContain('needs precision to be a whole number');
  });

  test('a field named like a method of its base class', () => {
    expect(configError(() => compile(defineDto({ toJSON: [] })))).toContain('Rename the field');
    expect(configError(() => compile(defineDto({ read: [] }, { base: FullDto })))).toContain('Dto.read');
    expect(defineDto({ read: [], fields: [], set: [] }).fromArray({ read: 1, fields: 2, set: 3 }).toJSON()).toEqual({
      read: 1,
      fields: 2,
      set: 3,
    });
  });

  test('a field named like a hook', () => {
    expect(configError(() => compile(defineDto({ postLoad: [] })))).toContain('Rename the field');
  });

  test('data given to new, a class without fields, and a method without its class', () => {
    expect(configError(() => new Order({ paid: true }))).toContain('Write Order.fromArray(data)');
    expect(configError(() => fromArray(class Plain {}, {}))).toContain('Plain: has no decorated fields');
    expect(configError(() => [{}].map(Order.fromArray))).toContain('(row) => OrderDto.fromArray(row)');
    expect(configError(() => toOutboundArray({}))).toContain('Expected a DTO instance');
  });
});

test('habits from other libraries are mistakes that name the remedy', () => {
  expect(mistake([CastTo(Date)])).toContain('Write Field(Date)');
  expect(mistake([CastTo(Boolean)])).toContain('Write Field(Boolean)');
  expect(mistake([CastTo(() => LineItem)])).toContain('Write Field(() => LineItem)');
  expect(mistake([ArrayOf(Integer())])).toContain('Dto.value: ArrayOf takes a type, not a step');
  expect(mistake([ArrayOf([LineItem])])).toContain('takes one class');
  expect(issue([CastTo(Number)], 'abc').code).toBe('invalid_number');
  class Assigned extends BaseDto {
    name = Trimmed();
  }
  expect(configError(() => compile(Assigned))).toContain('Assigned.name: a step is its initializer');
  expect(configError(() => DtoOptions(Order))).toContain('needs its options');
});
