import {
  ArrayOf,
  Computed,
  defineDto,
  Dto,
  FullDto,
  Groups,
  ImmutableDto,
  Integer,
  MapFrom,
  Optional,
  Str,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../../support/cast.js';

const admin = { groups: ['admin'] };
const copiesOf = (dto) => [dto, dto.clone(), dto.constructor.fromUnserialized(dto.serialize())];

describe.each([FullDto, ImmutableDto])('a getter of a %o', (Base) => {
  class Employee extends Base {
    #months = 12;
    @Str() name;
    @Groups('admin') @Integer() salary;
    @Groups('admin') @Optional() @Str() note;
    @Computed() get initial() {
      return this.name[0];
    }
    @Computed() get pay() {
      return this.format();
    }
    @Computed() get yearly() {
      return this.#months * this.salary;
    }
    @Computed() get months() {
      return this.#months;
    }
    @Computed() get hasNote() {
      return this.note !== undefined;
    }
    format() {
      return this.salary.toFixed(2);
    }
  }
  const input = { name: 'Ada', salary: 2 };

  test('is left out if it reads a field whose group was not loaded, and the others stay', () => {
    for (const dto of copiesOf(Employee.fromArray({ ...input, note: 'n' }))) {
      for (const result of [dto.toArray(), dto.toArray(admin), dto.toEntity({})])
        expect(result).toStrictEqual({ name: 'Ada', initial: 'A', months: 12 });
    }
  });

  test('runs once the group is loaded, even if an optional field of it was not sent', () => {
    for (const dto of copiesOf(Employee.fromArray(input, admin)))
      expect(dto.toArray()).toStrictEqual({
        name: 'Ada',
        initial: 'A',
        pay: '2.00',
        yearly: 24,
        months: 12,
        hasNote: false,
      });
  });

  test('is left out if it reads such a field of a nested DTO', () => {
    class Team extends Base {
      @ArrayOf(Employee) members;
      @Computed() get size() {
        return this.members.length;
      }
      @Computed() get notes() {
        return this.members.filter(({ note }) => note).length;
      }
    }
    for (const team of copiesOf(Team.fromArray({ members: [input] })))
      expect(team.toArray({ fields: ['size', 'notes'] })).toStrictEqual({ size: 1 });
    expect(Team.fromArray({ members: [input] }, admin).toArray().notes).toBe(0);
  });

  test('is not read by another DTO either', () => {
    const View = defineDto({ pay: [Optional(), MapFrom('pay', 'user.pay')] });
    expect([View.from(Employee.fromArray(input)).pay, View.from({ user: Employee.fromArray(input) }).pay]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

class Name extends FullDto {
  @Optional() @Str() first;
  @Optional() @Str() last;
  @Computed() get full() {
    return [this.first, this.last].join(' ').trim();
  }
}

test('a getter that a partial load left out stays out of stored text', () => {
  const patch = Name.fromArray({ last: 'B' }, { partial: true });
  for (const dto of [...copiesOf(patch), Name.fromArray({}).unserialize(patch.serialize())]) {
    expect(dto.toArray()).toStrictEqual({ last: 'B' });
    expect(Object.keys(dto)).toEqual(['last']);
    expect(dto.with('first', 'A').toArray().full).toBe('A B');
  }
  expect(patch.unserialize(Name.fromArray({ last: 'C' }).serialize()).toArray().full).toBe('C');
});

test('under deepPartial a getter is left out if it reads what a nested DTO was not sent', () => {
  class Letter extends FullDto {
    @Dto(Name) to;
    @Computed() get greeting() {
      return `Dear ${this.to.first}`;
    }
  }
  const greetings = (to) =>
    copiesOf(Letter.fromArray({ to }, { deepPartial: true })).map((one) => one.toArray().greeting);
  expect(greetings({ last: 'B' })).toEqual([undefined, undefined, undefined]);
  expect(greetings({ first: 'A' })).toEqual(['Dear A', 'Dear A', 'Dear A']);
});

test('a getter that throws for a reason of its own is still an issue', () => {
  class Broken extends FullDto {
    @Groups('admin') @Integer() salary;
    @Computed() get label() {
      throw new Error('broken');
    }
  }
  expect(thrownBy(() => Broken.fromArray({}).toArray()).issues).toMatchObject([
    { path: ['label'], code: 'cast_failed' },
  ]);
});
