import {
  ApplyNextIf,
  ArrayOf,
  CastingError,
  CastTo,
  Collection,
  defineDto,
  Dto,
  DtoUnion,
  Encrypted,
  FailTo,
  Field,
  FirstOf,
  fromArray,
  FullDto,
  Groups,
  JsonEncode,
  MapFrom,
  MapTo,
  Optional,
  Outbound,
  PerItem,
  PerValue,
  Secret,
  Str,
  TransformTo,
  Tuple,
  Wrap,
} from 'castchain';
import fc from 'fast-check';
import { expect } from 'vitest';
import { holds } from './arbitraries.js';

// Each guarded value is a word that occurs nowhere else, so finding it in a result proves that it left.
const WORDS = ['HIDDEN', 'GROUPED', 'SECRET', 'ENCRYPTED'];

const cipher = { encrypt: (plain) => btoa(plain), decrypt: (text) => atob(text) };
const optional = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, steps]) => [name, [Optional(), ...steps]]));
const GUARDED = optional({
  hash: [MapTo(null)],
  salary: [Groups('admin')],
  token: [Field(Secret)],
  iban: [Encrypted(cipher)],
});
const OPEN = optional({ hash: [], salary: [], token: [], iban: [] });

const Profile = defineDto(GUARDED);
const User = defineDto({ name: [Str()], ...GUARDED, profile: [Optional(), Dto(Profile)] }, { base: FullDto });
const Careless = defineDto(OPEN, { base: User });
const Stranger = defineDto({ kind: [], name: [], ...OPEN, profile: [] });
const Other = defineDto({ code: [Str()] });

const guardedValues = () => ({ hash: 'HIDDEN', salary: 'GROUPED', token: 'SECRET', iban: 'ENCRYPTED' });
const record = () => ({ kind: 'user', name: 'Ada', ...guardedValues(), profile: guardedValues() });
const filled = (Class) => Object.assign(new Class(), record());

class Entity {}
class Model {
  dataValues = record();
  toJSON() {
    return this.dataValues;
  }
}
for (const name of Object.keys(record())) {
  Object.defineProperty(Model.prototype, name, {
    get() {
      return this.dataValues[name];
    },
  });
}
class Tagged {
  get [Symbol.toStringTag]() {
    return 'Row';
  }
}

const USERS = {
  instance: () => filled(User),
  record,
  entity: () => filled(Entity),
  model: () => new Model(),
  taggedEntity: () => filled(Tagged),
  subclassThatHidesNothing: () => filled(Careless),
};
// Where a field may rightly hold something else, a DTO of another class leaves by its own rules.
const STRANGER = { stranger: () => filled(Stranger) };

const CONTAINERS = {
  list: (one) => [one],
  set: (one) => new Set([one]),
  map: (one) => new Map([['key', one]]),
};
const dictionary = (one) => ({ key: one });

const union = () => DtoUnion('kind', { user: User, other: Other });

/** Steps that hold users, and whether the field can hold nothing else. */
const FIELDS = {
  Dto: [[Dto(User)], true],
  Field: [[Field(User), FailTo(null)], true],
  DtoUnion: [[union()], true],
  ArrayOf: [[ArrayOf(User)], true],
  keep: [[ArrayOf(User, { onError: 'keep' })], true],
  fallback: [[ArrayOf(User), FailTo([])], true],
  Collection: [[ArrayOf(User), Collection((items) => new Set(items))], true],
  unions: [[PerItem(), union()], true],
  PerValue: [[PerValue([Wrap([Dto(User)])])], true],
  nestedLists: [[PerItem([ArrayOf(User)])], true],
  Tuple: [[Tuple([Dto(User)])], true],
  FirstOf: [[FirstOf([Dto(Other), Dto(User), Str()])], false],
  conditionalUnion: [[ApplyNextIf(() => true), union()], false],
  converted: [[Dto(User), CastTo((user) => user)], false],
  sorted: [[ArrayOf(User), CastTo((users) => users.toReversed())], false],
};
const OUTBOUND = {
  none: [],
  json: [Outbound(), JsonEncode()],
  transform: [TransformTo((safe) => safe)],
};

const namesOf = (table) => fc.constantFrom(...Object.keys(table));

const parents = fc
  .record({
    field: namesOf(FIELDS),
    outbound: namesOf(OUTBOUND),
    user: namesOf({ ...USERS, ...STRANGER }),
    containers: fc.array(namesOf(CONTAINERS), { maxLength: 2 }),
    isKeyed: fc.boolean(),
  })
  .filter(({ field, user }) => FIELDS[field][1] || !(user in STRANGER));

// Compiling a class takes far longer than using it.
const classes = new Map();
const once = (key, define) => classes.get(key) ?? classes.set(key, define()).get(key);

function parentOf({ field, outbound, user, containers, isKeyed }) {
  const [steps, isCertain] = FIELDS[field];
  const Parent = once(field + outbound, () =>
    defineDto({ value: [...steps, ...OUTBOUND[outbound]] }, { base: FullDto }),
  );
  const one = { ...USERS, ...STRANGER }[user]();
  const value = containers.reduce((inner, name) => CONTAINERS[name](inner), one);
  return Object.assign(new Parent(), { value: isKeyed && isCertain ? dictionary(value) : value });
}

/** The words in what a way out gives, or in the error with which it refuses. */
function wordsIn(run) {
  let text;
  try {
    text = JSON.stringify(run());
  } catch (error) {
    expect(error).toBeInstanceOf(CastingError);
    text = error.message + JSON.stringify(error.issues);
  }
  return WORDS.filter((word) => text.includes(word));
}

const expectOnly = (allowed, run) => expect(wordsIn(run).filter((word) => !allowed.includes(word))).toEqual([]);

holds('output shows no hidden or secret value, whatever was assigned', [parents], (recipe) => {
  const parent = parentOf(recipe);
  expectOnly([], () => parent);
  expectOnly([], () => String(parent));
  expectOnly([], () => parent.toArray({ keyType: 'dashed', fields: ['value'], groups: ['user'] }));
  expectOnly([], () => parent.clone());
  expectOnly(['GROUPED'], () => parent.toOutboundArray({ groups: ['admin'] }));
});

holds('storage gets no encrypted value in the clear, and stored text no secret', [parents], (recipe) => {
  const parent = parentOf(recipe);
  expectOnly(['HIDDEN', 'GROUPED', 'SECRET'], () => parent.toEntity({}));
  expectOnly(['HIDDEN', 'GROUPED'], () => parent.serialize());
});

const paths = fc
  .tuple(
    fc.array(fc.constantFrom('0', 'key'), { maxLength: 2 }),
    fc.constantFrom([], ['profile'], ['dataValues']),
    fc.constantFrom([], ...Object.keys(GUARDED).map((name) => [name])),
  )
  .map((parts) => parts.flat());
const SPELLINGS = {
  dots: (path) => ['value', ...path].join('.'),
  brackets: (path) => `value${path.map((key) => `[${key}]`).join('')}`,
};
const READERS = {
  any: [],
  sameClass: [FirstOf([Dto(User), Field('any')])],
  openClass: [FirstOf([Dto(defineDto({ ...OPEN, profile: [Optional()] })), Field('any')])],
};

holds(
  'another DTO reads no hidden value and no secret in the clear, by any path',
  [parents, paths, namesOf(SPELLINGS), namesOf(READERS), fc.constantFrom('default', 'loose')],
  (recipe, path, spelling, reader, keyType) => {
    const parent = parentOf(recipe);
    const key = SPELLINGS[spelling](path);
    const viewFrom = (from) =>
      once(from + reader, () => defineDto({ seen: [Optional(), MapFrom(from), ...READERS[reader]] }));
    // `Encrypted` guards what is output, and a DTO hands over what it holds.
    expectOnly(['ENCRYPTED'], () => viewFrom(key).from(parent, { keyType }));
    expectOnly(['ENCRYPTED'], () => fromArray(viewFrom(key), parent, { keyType }));
    expectOnly(['ENCRYPTED'], () => viewFrom(['outer', 'value', ...path].join('.')).from({ outer: parent }));
    expectOnly(['ENCRYPTED', 'GROUPED'], () => viewFrom(key).from(parent, { groups: ['admin'] }));
  },
  2,
);

holds(
  'the words are found where the manual says that they appear',
  [namesOf(USERS), fc.constantFrom('Dto', 'DtoUnion', 'FirstOf')],
  (user, field) => {
    const parent = parentOf({ field, outbound: 'none', user, containers: [], isKeyed: false });
    expect(wordsIn(() => parent.toEntity({}))).toEqual(['HIDDEN', 'GROUPED', 'SECRET']);
    expect(wordsIn(() => parent.toArray({ groups: ['admin'] }))).toEqual(['GROUPED']);
    expect(defineDto({ name: [MapFrom('value.name')] }).from(parent).name).toBe('Ada');
  },
  0.05,
);
