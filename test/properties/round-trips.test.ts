import {
  ArrayFromCsv,
  ArrayOf,
  Base64,
  CastTo,
  configure,
  CsvFromArray,
  DateTime,
  DateTimeString,
  defineDto,
  Dto,
  FailTo,
  Field,
  Floating,
  FromBase64,
  FullDto,
  Groups,
  JsonDecode,
  JsonEncode,
  LocalizedNumber,
  Outbound,
  Slug,
} from 'castchain';
import fc from 'fast-check';
import { expect } from 'vitest';
import { anyText, holds, validDate } from './arbitraries.js';
import { cast, output } from '../support/cast.js';

holds(
  'CSV',
  [
    fc.array(fc.oneof(anyText, fc.constantFrom('', '"', ',', '|', '\n'))),
    fc.constantFrom(',', ';', '\t', '||', '\n', '😀', '^-'),
  ],
  (cells, separator) => {
    expect(cast([CsvFromArray(separator), ArrayFromCsv(separator)], cells)).toEqual(cells);
  },
);

holds('JSON', [fc.json().filter((text) => text !== 'null' && !text.includes('__proto__'))], (text) => {
  expect(output([JsonDecode(), Outbound(), JsonEncode()], text)).toBe(JSON.stringify(JSON.parse(text)));
});

holds('Base64', [anyText], (text) => {
  expect(cast([Base64()], text)).toBe(Buffer.from(text).toString('base64'));
  expect(cast([Base64(), FromBase64()], text)).toBe(text);
});

holds(
  'dates',
  [validDate, fc.constantFrom(undefined, 'Europe/Athens', 'Australia/Lord_Howe', 'America/St_Johns')],
  (date, timeZone) => {
    fc.pre(timeZone === undefined || (date.getUTCFullYear() > 0 && date.getUTCFullYear() < 9999));
    expect(cast([DateTimeString({ timeZone }), DateTime()], date)).toEqual(date);
    expect(cast([DateTimeString('dd.MM.yyyy HH:mm:ss.SSS'), DateTime('dd.MM.yyyy HH:mm:ss.SSS')], date)).toEqual(date);
  },
  0.3,
);

const LOCALES = [
  'en',
  'de',
  'de-CH',
  'de-AT',
  'fr',
  'en-IN',
  'es',
  'pt-BR',
  'sv',
  'pl',
  'ar-EG',
  'fa',
  'he',
  'bn',
  'ja',
];
holds(
  'numbers by locale',
  [
    fc.tuple(fc.maxSafeInteger(), fc.nat(15)).map(([units, places]) => units / 10 ** places + 0),
    fc.constantFrom(...LOCALES),
  ],
  (number, locale) => {
    fc.pre(number === 0 || Math.abs(number) > 0.001);
    expect(cast([LocalizedNumber(locale), Floating({ locale })], number)).toBe(number);
  },
  0.3,
);

const data = fc.anything({
  withBigInt: true,
  withMap: true,
  withSet: true,
  key: fc.oneof(fc.string(), fc.constantFrom('$', 'value', '__proto__', 'constructor', 'toJSON')),
  values: [anyText, fc.double(), fc.boolean(), fc.constantFrom(null, undefined), validDate, fc.uint8Array()],
});
class Node extends FullDto {
  @Field('any') data = null;
  @ArrayOf(() => Node) children = [];
}

holds('serialize and clone', [data, data], (outer, inner) => {
  const node = Node.fromArray({ data: outer, children: [{ data: inner }] });
  for (const copy of [node.clone(), Node.fromUnserialized(node.serialize())]) {
    expect(copy).toEqual(node);
    expect(copy.children[0]).toBeInstanceOf(Node);
    expect(copy.touchedFields()).toEqual(node.touchedFields());
  }
});

holds(
  'Slug is idempotent, and keeps every digit',
  [anyText, fc.constantFrom('-', '_', '~')],
  (text, separator) => {
    const slug = cast([Slug(separator), FailTo('')], text);
    expect(cast([Slug(separator), FailTo('')], slug)).toBe(slug);
    expect(slug).toMatch(new RegExp((text.match(/\d/g) ?? []).join('.*')));
  },
  2,
);

// An outbound step, even one that does nothing, makes a field take the general way out.
const [Quick, General] = [[], [Outbound(), CastTo((value) => value)]].map((steps) => {
  const Class = defineDto({
    someData: [],
    note: [Groups('admin')],
    one: [Dto(() => Class), ...steps],
    many: [ArrayOf(() => Class), ...steps],
  });
  return Class;
});

const { tree } = fc.letrec((tie) => ({
  tree: fc.record(
    {
      isInstance: fc.boolean(),
      someData: fc.constantFrom(1, 'a', null, 2n, new Date(0), new Date(NaN)),
      note: fc.constant('note'),
      one: tie('held'),
      many: tie('held'),
    },
    { requiredKeys: [] },
  ),
  held: fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 1), tie('tree'), fc.array(tie('tree'), { maxLength: 2 })),
}));

function grow(Class, seed) {
  if (Array.isArray(seed)) return seed.map((item) => grow(Class, item));
  if (typeof seed !== 'object' || seed === null) return seed;
  return Object.assign(seed.isInstance ? new Class() : {}, seed, {
    one: grow(Class, seed.one),
    many: grow(Class, seed.many),
  });
}

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.issues?.map(({ path, code }) => [path, code]) ?? error.message;
  }
}

holds(
  'the short way out of a nested instance gives what the general one does',
  [tree, fc.constantFrom(undefined, { keyType: 'dashed' }, { groups: ['admin'] })],
  (seed, options) => {
    const [quick, general] = [Quick, General].map((Class) => {
      const dto = grow(Class, { ...seed, isInstance: true });
      return [outcomeOf(() => dto.toOutboundArray(options)), outcomeOf(() => dto.toEntity({}))];
    });
    expect(quick).toStrictEqual(general);
  },
  0.5,
);

const NAMES = ['id', 'first_name', 'size'];
const Row = defineDto(Object.fromEntries(NAMES.map((name) => [name, []])));
const MEMBERS = {
  none: () => ({}),
  data: (name) => ({ [name]: { value: 'old', writable: true, enumerable: true } }),
  readOnly: (name) => ({ [name]: { value: 'old', enumerable: true } }),
  getter: (name) => ({ [name]: { get: () => 'old' } }),
  accessor: (name, log) => ({ [name]: { set: (value) => log.push([name, value]) } }),
  method: (name, log) => ({
    [{ id: 'setId', first_name: 'setFirstName' }[name] ?? 'setSize']: {
      value: (value) => log.push(['call', name, value]),
    },
  }),
};
const member = fc.record({
  kind: fc.constantFrom(...Object.keys(MEMBERS)),
  isInherited: fc.boolean(),
  isSent: fc.boolean(),
});

holds(
  'the generated writer of entities does what the plain one does',
  [fc.tuple(member, member, member), fc.boolean(), fc.boolean()],
  (members, isSealed, setters) => {
    const [generated, plain] = [true, false].map((codegen) => {
      configure({ codegen });
      const log = [];
      const entity = Object.create(class {}.prototype);
      members.forEach(({ kind, isInherited }, index) =>
        Object.defineProperties(isInherited ? Object.getPrototypeOf(entity) : entity, MEMBERS[kind](NAMES[index], log)),
      );
      const input = Object.fromEntries(NAMES.filter((_, index) => members[index].isSent).map((name) => [name, 'new']));
      const dto = Row.fromArray(input, { partial: true });
      return [
        outcomeOf(() => void dto.toEntity(isSealed ? Object.seal(entity) : entity, { setters })),
        log,
        Object.entries(entity),
      ];
    });
    expect(generated).toEqual(plain);
  },
  0.3,
);
