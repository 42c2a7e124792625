import {
  ArrayFromCsv,
  ArrayOf,
  Assert,
  Await,
  BaseDto,
  Bool,
  configure,
  defineDto,
  Dto,
  DtoUnion,
  Field,
  FirstOf,
  fromAsync,
  Integer,
  JsonDecode,
  Lazy,
  MapFrom,
  Mapper,
  Nullable,
  Optional,
  PerItem,
  PerValue,
  Required,
  Str,
  Trimmed,
  Tuple,
} from 'castchain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dtoWith, summary, thrownBy } from '../support/cast.js';

/** The output, or the issues as `path: code`. */
function submit(Class, form, options = {}) {
  const sent = typeof form === 'string' ? new URLSearchParams(form) : form;
  const { value, issues } = Class.schema({ form: true, ...options })['~standard'].validate(sent);
  return issues ? summary(issues) : value.toJSON();
}

const Geo = defineDto({ lat: [Integer()] });
const Address = defineDto({ city: [Trimmed()], zip: [Optional(), Integer()], geo: [Optional(), Dto(Geo)] });
const Task = defineDto({ title: [Trimmed()], done: [Optional(), Bool()] });

describe('dotted names', () => {
  const Form = defineDto({
    name: [Optional(), Str()],
    address: [Optional(), Dto(Address)],
    tasks: [Optional(), ArrayOf(Task)],
    hosts: [Optional(), PerValue([Integer()])],
    meta: [Optional(), Field(Object)],
    coded: [Optional(), JsonDecode(), Dto(Geo)],
    shape: [Optional(), DtoUnion('kind', { geo: Geo })],
    anything: [Optional()],
  });

  test.each([
    ['address.city=Oslo', { address: { city: 'Oslo' } }],
    ['address.city=Oslo&address[zip]=1&address.geo.lat=2', { address: { city: 'Oslo', zip: 1, geo: { lat: 2 } } }],
    ['address.city=Oslo&address.geo[lat]=2', { address: { city: 'Oslo', geo: { lat: 2 } } }],
    ['tasks[1].title=b&tasks[0].title=a&tasks[0].done=on', { tasks: [{ title: 'a', done: true }, { title: 'b' }] }],
    ['tasks.0.title=a&tasks.5.title=b', { tasks: [{ title: 'a' }, { title: 'b' }] }],
    ['tasks[].title=a&tasks[].title=b', { tasks: [{ title: 'a' }, { title: 'b' }] }],
    ['hosts.local=1&hosts[example.com]=2', { hosts: { local: 1, 'example.com': 2 } }],
    ['meta.a.b=1', { meta: { a: { b: '1' } } }],
    ['coded.lat=1', { coded: { lat: 1 } }],
    ['shape.kind=geo&shape.lat=1', { shape: { kind: 'geo', lat: 1 } }],
    ['name.first=Ada&anything.x=1&address.=1&address..city=1&.address=1', {}],
    ['address.city=Oslo&address=', {}],
    ['address=&address.city=Oslo', {}],
    ['address.zip=x', ['address.city: required', 'address.zip: invalid_number']],
    ['address.geo=1&address.geo.lat=1', ['address.geo: duplicate_key']],
    [`meta${'.a'.repeat(200)}=1`, ['meta: too_deep']],
  ])('%s', (form, expected) => {
    expect(submit(Form, form)).toEqual(expected);
  });

  test('one that does not nest is an unknown key, as it was written', () => {
    const { issues } = thrownBy(() =>
      Form.from(new URLSearchParams('name.first=Ada&address.city=Oslo'), { unknownKeys: 'reject' }),
    );
    expect(issues).toMatchObject([{ path: ['name.first'], code: 'unknown_key' }]);
  });

  test('a field that reads the literal key keeps it', () => {
    const Both = defineDto({ label: [MapFrom('address.label')], address: [Field(Object)] });
    expect(submit(Both, 'address.label=Home&address.city=Oslo')).toEqual({ label: 'Home', address: { city: 'Oslo' } });
  });

  test('the first segment is spelled as the field is read', () => {
    const Home = defineDto({ homeAddress: [Dto(Address)] });
    const expected = { homeAddress: { city: 'Oslo' } };
    expect(submit(Home, 'home_address.city=Oslo', { keyType: 'underscored' })).toEqual(expected);
    expect(submit(Home, 'Home Address.CITY=Oslo', { keyType: 'loose' })).toEqual(expected);
    const Mapped = defineDto({ homeAddress: [MapFrom('user.home'), Dto(Address)] });
    expect(submit(Mapped, 'user.home.city=Oslo')).toEqual(expected);
  });

  test('they join what a framework has nested, which stays as it was', () => {
    const gathered = { meta: { tags: ['a'] }, 'meta.tags': 'b', 'meta.more': 'c' };
    expect(submit(Form, gathered)).toEqual({ meta: { tags: ['a', 'b'], more: 'c' } });
    expect(gathered.meta).toEqual({ tags: ['a'] });
  });

  test('they reach no prototype', () => {
    const { meta } = Form.from(new URLSearchParams('meta.__proto__.x=1&meta.constructor.prototype.x=1'));
    expect([meta, {}.x]).toEqual([{ constructor: { prototype: { x: '1' } } }, undefined]);
  });

  test('`only` keeps them by their first segment', () => {
    const form = Mapper.map(new URLSearchParams('address.city=Oslo&meta.a=1'));
    expect(form.only(['address']).to(Form).toJSON()).toEqual({ address: { city: 'Oslo' } });
  });

  test('a record that is no form does not nest', () => {
    expect(Form.from({ 'address.city': 'Oslo' }).toJSON()).toEqual({});
  });
});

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

describe('keys after []', () => {
  const Rows = defineDto({ rows: [Optional()], tasks: [Optional(), ArrayOf(Task)] });

  test.each([
    ['rows[][a]=x&rows[][a]=y', { rows: [{ a: 'x' }, { a: 'y' }] }],
    [{ 'rows[][a]': ['x', 'y'] }, { rows: [{ a: 'x' }, { a: 'y' }] }],
    ['rows[0][][a]=x&rows[1][][b]=y', { rows: [[{ a: 'x' }], [{ b: 'y' }]] }],
    ['unread[][a]=x&unread[][n]=1', {}],
    ['rows[][a]=x&rows[][n]=1&rows[][a]=y', ['rows: duplicate_key']],
    ['rows[x][][a][b]=x&rows[x][][a][c]=y', ['rows.x: duplicate_key']],
    ['tasks[].title=a&tasks[].done=1', ['tasks: duplicate_key']],
  ])('%o', (form, expected) => {
    expect(submit(Rows, form)).toEqual(expected);
  });

  test('the refusal says what to send', () => {
    const { issues } = thrownBy(() => Rows.from(new URLSearchParams('rows[][a]=x&rows[][n]=1')));
    expect(issues[0].message).toBe('is ambiguous, since different keys follow []; number the rows, as in [0]');
  });
});

test('the limit on items holds for keys, values and indexes', () => {
  configure({ limits: { items: 2 } });
  const Open = dtoWith([Optional()]);
  expect(submit(Open, 'value=1&b=1&c=1')).toEqual([': too_many_items']);
  expect(submit(Open, 'value=1&value=2&value=3')).toEqual(['value: too_many_items']);
  expect(submit(Open, 'value[]=1&value[]=2&value[]=3')).toEqual(['value: too_many_items']);
});

test('dots and brackets, in any mix and order, give back the object that they spell', () => {
  const Form = dtoWith([Field(Object)]);
  const key = fc.constantFrom('a', 'b', '7', 'constructor', 'é '.repeat(120));
  const recordOf = (value) => fc.dictionary(key, value, { minKeys: 1, noNullPrototype: true });
  const tree = recordOf(fc.oneof(fc.string(), recordOf(fc.oneof(fc.string(), recordOf(fc.string())))));
  fc.assert(
    fc.property(tree, fc.infiniteStream(fc.boolean()), (value, coins) => {
      const toss = () => coins.next().value;
      const pairsOf = (name, part) =>
        typeof part === 'string'
          ? [[name, part]]
          : Object.keys(part).flatMap((one) => pairsOf(toss() ? `${name}.${one}` : `${name}[${one}]`, part[one]));
      const pairs = pairsOf('value', value).sort(() => (toss() ? 1 : -1));
      expect(Form.from(new URLSearchParams(pairs)).value).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a tuple's highest index costs no memory", () => {
  const form = Array.from({ length: 5000 }, (_, row) => `value[${row}][999999]=1`).join('&');
  expect(submit(dtoWith([PerItem([Tuple([Integer()])])]), form)[0]).toBe('value.0: invalid_length');
});

test('a form with more names than a class remembers is read whole', () => {
  const ids = Array.from({ length: 2500 }, (_, index) => index);
  const form = ids.map((id) => `value.${id}=${id}`).join('&');
  expect(submit(dtoWith([ArrayOf('int')]), form)).toEqual({ value: ids });
});

test('what a name means is not carried over to other options', () => {
  const Home = defineDto({ homeAddress: [Optional(), Dto(Address)] });
  const results = [{}, { keyType: 'underscored' }, {}].map((options) =>
    submit(Home, 'home_address.city=Oslo', options),
  );
  expect(results).toEqual([{}, { homeAddress: { city: 'Oslo' } }, {}]);
});
