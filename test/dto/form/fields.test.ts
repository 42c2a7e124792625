import {
  ArrayFromCsv,
  ArrayOf,
  Assert,
  Await,
  BaseDto,
  Bool,
  defineDto,
  Dto,
  Field,
  FirstOf,
  fromAsync,
  Integer,
  Lazy,
  Nullable,
  Optional,
  PerItem,
  PerValue,
  Required,
  Trimmed,
  Tuple,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { dtoWith, summary } from '../../support/cast.js';
import { Geo, submit, Task } from './support.js';

describe('an input that was left empty', () => {
  const email = [Trimmed(), Assert.Email()];

  test.each([
    ['optional', [Optional(), ...email], {}],
    ['nullable', [Nullable(), ...email], { value: null }],
    ['required', email, ['value: invalid_email']],
    ['a text that may be empty', [Optional(), Trimmed()], { value: '' }],
    ['not to be empty', [Optional(), Trimmed(), Assert.NotEmpty()], ['value: empty']],
    ['required by a rule', [Required({ when: () => true }), ...email], ['value: required']],
    ['an optional tuple', [Optional(), Tuple([Integer(), Integer()])], {}],
    ['a list', [ArrayOf('int')], { value: [] }],
  ])('%s', (_, steps, expected) => {
    expect(submit(dtoWith(steps), 'value=')).toEqual(expected);
    expect(submit(dtoWith(steps), { value: '  ' })).toEqual(expected);
  });

  test('leaves an initializer in place, of a lazy field too', () => {
    class Contact extends BaseDto {
      @Assert.Email() now = 'a@example.com';
      @Lazy() @Assert.Email() later = 'b@example.com';
    }
    const contact = Contact.from(new URLSearchParams('now=&later='));
    expect(contact.toJSON()).toEqual({ now: 'a@example.com', later: 'b@example.com' });
  });

  test('is never absent under partial', () => {
    expect(submit(dtoWith([Optional(), ...email]), 'value=', { partial: true })).toEqual(['value: invalid_email']);
    expect(submit(dtoWith([Nullable(), ...email]), 'value=', { partial: true })).toEqual({ value: null });
  });

  test('is forgiven in nested DTOs and in async calls, and not in JSON', async () => {
    const Outer = dtoWith([Dto(dtoWith([Optional(), ...email]))]);
    expect((await fromAsync(Outer, new URLSearchParams('value.value='))).toJSON()).toEqual({ value: {} });
    expect(summary(Outer.tryFromArray({ value: { value: '' } }).issues)).toEqual(['value.value: invalid_email']);
  });

  test('is forgiven where a step that waits refuses it', async () => {
    const find = async (code) => ({ SPRING: 10 })[code];
    class Cart extends BaseDto {
      @Optional() @Trimmed() @Await(find) optional;
      @Nullable() @Await(find) nullable;
      @Await(find) initialized = 0;
    }
    const cart = await fromAsync(Cart, new URLSearchParams('optional=&nullable=&initialized='));
    expect(cart.toJSON()).toStrictEqual({ nullable: null, initialized: 0 });
    expect(cart.toOutboundArray({ touched: true })).toStrictEqual({ nullable: null });
    await expect(fromAsync(Cart, new URLSearchParams('optional=x&nullable=SPRING'))).rejects.toMatchObject({
      issues: [{ path: ['optional'], code: 'not_found' }],
    });
  });

  test.each([
    [[ArrayOf('int')], 'value[]=&value[]=3', { value: [3] }],
    [[ArrayOf('int', { nullable: true })], 'value[]=&value[]=3', { value: [null, 3] }],
    [[ArrayOf(String)], 'value[]=&value[]=a', { value: ['', 'a'] }],
    [[PerItem(email)], 'value=&value=x', ['value.1: invalid_email']],
    [[PerItem([Assert.NotEmpty()])], 'value=&value=a', ['value.0: empty']],
    [[PerValue([Integer()])], 'value[a]=&value[b]=1', { value: { b: 1 } }],
    [[Tuple([Integer(), Integer()])], 'value=&value=1', ['value.0: blank']],
  ])('among items, case %#', (steps, form, expected) => {
    expect(submit(dtoWith(steps), form)).toEqual(expected);
  });
});

describe('files', () => {
  const none = new File([], '', { type: 'application/octet-stream' });
  const Upload = defineDto({
    photo: [Optional(), Assert.File()],
    scans: [Optional(), PerItem([Assert.File()])],
    inner: [Optional(), Dto(defineDto({ photo: [Optional(), Assert.File()] }))],
  });
  const formOf = (...pairs) => pairs.reduce((form, [key, file]) => (form.append(key, file), form), new FormData());

  test('an input with no file is absent', () => {
    expect({ ...Upload.from(formOf(['photo', none], ['scans[]', none], ['inner.photo', none])) }).toEqual({});
    expect(submit(Upload, { photo: none, scans: [none], inner: { photo: none } })).toEqual({ inner: {} });
    expect(submit(dtoWith([Assert.File()]), formOf(['value', none]))).toEqual(['value: required']);
  });

  test('a file with a name or with bytes is kept', () => {
    const form = formOf(['scans', new File([], 'empty.txt')], ['scans', none], ['scans', new File(['a'], '')]);
    expect(Upload.from(form).scans.map(({ name, size }) => [name, size])).toEqual([
      ['empty.txt', 0],
      ['', 1],
    ]);
  });
});

test.each([
  [[Bool()], 'value=0&value=1', { value: true }],
  [[Bool()], 'value=on&value=off', { value: true }],
  [[Bool()], 'value=0', { value: false }],
  [[Field(Boolean)], { value: ['false', 'true'] }, { value: true }],
  [[Nullable(), Trimmed(), Bool()], 'value=no&value=YES', { value: true }],
  [[Bool()], 'value=1&value=1', ['value: invalid_type']],
  [[Bool()], 'value=0&value=0', ['value: invalid_type']],
  [[Bool()], 'value=0&value=maybe', ['value: invalid_type']],
  [[Bool()], 'value=0&value=1&value=0', ['value: invalid_type']],
  [[Integer()], 'value=0&value=1', ['value: invalid_type']],
  [[ArrayOf(Boolean)], 'value=0&value=1', { value: [false, true] }],
  [[ArrayOf(Boolean)], 'value[0]=0&value[0]=1&value[1]=0', { value: [true, false] }],
  [[PerValue([Bool()])], 'value[a]=0&value[a]=1&value[b]=0', { value: { a: true, b: false } }],
  [[ArrayOf(Task)], 'value[0].title=a&value[0].done=1&value[0].done=0', { value: [{ title: 'a', done: true }] }],
])('a checkbox beside its hidden input, case %#', (steps, form, expected) => {
  expect(submit(dtoWith(steps), form)).toEqual(expected);
});

test.each([
  [[PerValue([Integer()])], 'value[0]=1', { value: { 0: 1 } }],
  [[PerValue([Integer()])], { 'value[0]': '1', 'value[1]': '2' }, { value: { 0: 1, 1: 2 } }],
  [[Field(Object)], 'value[0]=a', { value: { 0: 'a' } }],
  [[PerValue([PerValue([Integer()])])], 'value[0][0]=1&value[1][7]=2', { value: { 0: { 0: 1 }, 1: { 7: 2 } } }],
  [[PerValue([ArrayOf('int')])], 'value[0]=1&value[a][4]=2', { value: { 0: [1], a: [2] } }],
  [[PerItem([PerValue([Integer()])])], 'value[3][0]=1', { value: [{ 0: 1 }] }],
  [[Tuple([Integer(), ArrayOf('int')])], 'value[0]=1&value[1]=2', { value: [1, [2]] }],
  [[FirstOf([Dto(Geo), ArrayOf(Geo)])], 'value[0][lat]=1', { value: [{ lat: 1 }] }],
  [[ArrayFromCsv()], 'value[0]=a', { value: ['a'] }],
  [[], 'value[0]=a', { value: ['a'] }],
  // A DTO would ignore the key 0, and with it all that was sent.
  [[Dto(dtoWith([Optional()]))], 'value[0][value]=1', ['value: invalid_type']],
  // None of these says which keys were meant.
  [[PerValue([Integer()])], 'value=1&value=2', ['value: invalid_type']],
  [[PerValue([Integer()])], 'value[]=1', ['value: invalid_type']],
  [[PerValue([Integer()])], { value: ['1'] }, ['value: invalid_type']],
  [[Tuple([Integer(), Integer()])], 'value[1]=1&value[2]=2', ['value: invalid_length']],
  [[Tuple([Integer(), Integer()])], 'value[1]=1', ['value.0: invalid_type']],
  [[PerValue([ArrayOf('int')])], 'value[a][999999999999]=1', ['value.a: too_many_items']],
])('the field decides between a list and a record, case %#', (steps, form, expected) => {
  expect(submit(dtoWith(steps), form)).toEqual(expected);
});

test("a tuple's highest index costs no memory", () => {
  const form = Array.from({ length: 5000 }, (_, row) => `value[${row}][999999]=1`).join('&');
  expect(submit(dtoWith([PerItem([Tuple([Integer()])])]), form)[0]).toBe('value.0: invalid_length');
});
