import type { Schema } from './values.js';

const [string, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map((type) => ({ type }));
const object = (properties: object, required: string[] = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
});
const closed = (properties: object, required: string[] = []) =>
  object(properties, required, { additionalProperties: false });
const list = (items: unknown, more = {}) => ({ type: 'array', items, ...more });
const dictionary = (additionalProperties: unknown, more = {}) => ({ type: 'object', additionalProperties, ...more });
const format = (name: string) => ({ type: 'string', format: name });
const tagged = (kind: unknown, properties: object) => object({ kind: { enum: [kind] }, ...properties }, ['kind']);

/** Named schemas that every dialect can have. */
const common = (ref: (name: string) => object) => ({
  Scalars: object({ string, integer, number, boolean, any: {}, record: { type: 'object' } }, ['string']),
  Bounds: object({
    text: { ...string, minLength: 2, maxLength: 3 },
    word: { ...string, pattern: '^\\p{Ll}+$' },
    count: { ...integer, minimum: 1, maximum: 10 },
    small: { ...integer, format: 'int32' },
    step: { ...number, multipleOf: 0.25 },
    even: { ...integer, multipleOf: 2 },
    tightest: {
      allOf: [
        { ...number, minimum: 0, maximum: 5 },
        { ...integer, minimum: 2 },
      ],
    },
  }),
  Formats: object(
    Object.fromEntries(
      ['date-time', 'date', 'time', 'email', 'uuid', 'uri', 'ipv4', 'hostname', 'byte'].map((name) => [
        name,
        format(name),
      ]),
    ),
  ),
  Enums: object({
    word: { enum: ['a', '', '1'] },
    mixed: { enum: [1, '1', true, null] },
    whole: { enum: [{ other: 1 }, [1], 'a'] },
    filtered: { ...string, enum: ['a', 'abc', 1], minLength: 2 },
  }),
  Lists: object({
    tags: list(string, { uniqueItems: true, minItems: 1, maxItems: 2 }),
    grid: list(list({ ...integer, minimum: 0 })),
    rows: list(object({ id: integer }, ['id'])),
  }),
  Dictionaries: object({
    counts: dictionary(integer, { minProperties: 1, maxProperties: 2 }),
    nested: dictionary(list(closed({ id: integer }))),
    needing: dictionary(string, { required: ['a'] }),
    empty: dictionary(false),
    either: object({}, [], { oneOf: [{ required: ['a'] }, { required: ['x1'] }], maxProperties: 1 }),
  }),
  Tree: closed({ name: string, children: list(ref('Tree')), owner: ref('Owner') }, ['name']),
  Owner: object({ trees: dictionary(ref('Tree')) }),
  Entity: object({ id: integer, state: { enum: ['open', 'done'] }, note: string }, ['id']),
  Extended: { allOf: [ref('Entity'), object({ title: string }, ['title'])] },
  Narrowed: { allOf: [ref('Extended'), object({ state: { enum: ['done'] } }, ['state', 'note'])] },
  Alias: ref('Entity'),
  Choices: object({
    scalar: { oneOf: [string, integer, list(string)] },
    moment: { anyOf: [format('date-time'), format('date'), string] },
    byTag: { oneOf: [tagged('a', { size: integer }), tagged(2, { name: string }), boolean] },
    byShape: { oneOf: [closed({ card: string }, ['card']), closed({ iban: string }, ['iban'])] },
    overlapping: { anyOf: [object({ left: integer }), object({ right: string })] },
    around: object({ id: integer }, ['id'], { oneOf: [tagged('x', { x: number }), tagged('y', { y: number })] }),
  }),
  Contact: object({ email: string, phone: string, fax: string }, [], {
    oneOf: [{ required: ['email'] }, { required: ['phone', 'fax'] }],
  }),
  Defaults: object({
    size: { ...integer, default: 20 },
    tags: list(string, { default: ['a'] }),
    since: { ...format('date-time'), default: '2020-01-01T00:00:00Z' },
    entity: { allOf: [ref('Extended')], default: { id: 1, title: 'a' } },
  }),
  OddKeys: closed({ 'a-b': string, '2fa': boolean, toJSON: integer, "it's": string, postLoad: string }, ['a-b']),
  OddTag: object({ value: { oneOf: ['a', 'b'].map((tag) => closed({ '@type': { enum: [tag] } }, ['@type'])) } }),
  // Names that the generated source needs for other things.
  Str: object({ text: string, field: ref('Field'), record: ref('Record'), any: dictionary({}) }),
  Field: object({ any: {} }),
  Record: object({ counts: dictionary(integer) }),
});

/** What OpenAPI 3.0 has in other ways, or not at all. */
const modern = (ref: (name: string) => object) => ({
  Nulls: object({
    text: { type: ['string', 'null'] },
    several: { type: ['integer', 'string', 'null'], minimum: 1, maxLength: 2 },
    entity: { oneOf: [ref('Entity'), { type: 'null' }] },
    items: list({ type: ['integer', 'null'] }),
    only: { type: 'null' },
    fixed: { const: null },
    never: false,
  }),
  Open: object({ share: { ...number, exclusiveMinimum: 0, exclusiveMaximum: 1 } }),
  Keys: object({
    named: dictionary(integer, { propertyNames: { pattern: '^a', maxLength: 1 } }),
    patterned: dictionary(false, { patternProperties: { '^a': integer } }),
  }),
});

const pair = [string, { type: ['integer', 'null'] }];
const card = { number: string, cvc: string };
const refsTo = (pointer: string) => (name: string) => ({ $ref: `${pointer}/${name}` });
const [inDefinitions, inDefs, inComponents] = [
  refsTo('#/definitions'),
  refsTo('#/$defs'),
  refsTo('#/components/schemas'),
];

export const DOCUMENTS: Record<string, { pointer: string; document: Schema }> = {
  draft07: {
    pointer: '#/definitions',
    document: {
      $schema: 'http://json-schema.org/draft-07/schema#',
      definitions: {
        ...common(inDefinitions),
        ...modern(inDefinitions),
        Tuples: object({
          exact: list(pair, { minItems: 2, maxItems: 2 }),
          upTo: list(pair, { additionalItems: false }),
        }),
        Card: object(card, [], { dependencies: { number: ['cvc'] } }),
      },
    },
  },
  draft2020: {
    pointer: '#/$defs',
    document: {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $defs: {
        Entity: common(inDefs).Entity,
        Tuples: object({
          loose: list(false, { prefixItems: [{}] }),
          exact: list(false, { prefixItems: [format('date-time'), inDefs('Entity')], minItems: 2 }),
        }),
        Card: object(card, [], { dependentRequired: { number: ['cvc'] } }),
        Beside: { ...inDefs('Entity'), properties: { title: string }, unevaluatedProperties: false },
        Either: object({
          value: { anyOf: [object({ a: integer }, ['a']), object({ b: string }, ['b'])], unevaluatedProperties: false },
        }),
      },
    },
  },
  openapi30: {
    pointer: '#/components/schemas',
    document: {
      openapi: '3.0.3',
      components: {
        schemas: {
          Nulls: object({
            text: { ...string, nullable: true },
            items: list({ ...integer, nullable: true }),
            cat: inComponents('Cat'),
          }),
          Cat: { ...tagged('cat', { lives: integer }), nullable: true },
          Dog: tagged('dog', { friend: inComponents('Pet') }),
          Pet: { oneOf: [inComponents('Cat'), inComponents('Dog')], discriminator: { propertyName: 'kind' } },
          Shelter: object({ pets: list(inComponents('Pet')) }, ['pets']),
        },
      },
    },
  },
};
