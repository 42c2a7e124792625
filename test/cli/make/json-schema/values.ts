// eslint-disable-next-line @typescript-eslint/no-explicit-any -- these schemas are the tests' own
type Keywords = Record<string, any>;

export type Schema = boolean | Keywords;

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

const DEEPEST = 6;
const NUMBERS = [0, 1, 2, 3, 5, 10, 100, -1, 0.5, 2.25, 2 ** 31];
const TEXTS = ['', ' ', 'a', 'ab', 'abc', 'Abcdefghijkl', '1', 'true', '😀😀'];
const ANYTHING = [...NUMBERS, ...TEXTS, null, true, false, [], [1], ['a', 'a'], [null], {}, { other: 1 }];

const FORMATS: Record<string, string> = {
  'date-time': '2024-05-06T07:08:09.000Z',
  date: '2024-02-29',
  time: '07:08:09+02:00',
  email: 'ada@example.org',
  uuid: '0f8fad5b-d9cb-469f-a165-70867728950e',
  uri: 'git://example.org/a?b=c',
  url: 'https://example.org/a',
  'uri-template': 'https://example.org{/id}',
  ipv4: '192.0.2.1',
  hostname: 'example.org',
  byte: 'YWJjZA==',
};

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below);
}

const oneOf = <Item>(items: readonly Item[], random: Random) => items[random(items.length)] as Item;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A value that is likely to match a schema. `$ref` is a pointer into `document`. */
export function generate(given: Schema | undefined, document: Schema, random: Random, depth = 0): unknown {
  const schema = resolved(given, document, random);
  const inner = (child: Schema | undefined) => generate(child, document, random, depth + 1);
  if (schema.nullable && random(5) === 0) return null;
  if ('const' in schema) return schema.const;
  if (schema.enum) return oneOf(schema.enum, random);
  if (schema.pattern && schema.examples) return oneOf(schema.examples, random);
  const type = oneOf([schema.type ?? (schema.properties && 'object')].flat(), random);
  const bounds = [schema.minimum, schema.maximum, schema.exclusiveMinimum, schema.exclusiveMaximum, schema.multipleOf];
  const numbers = [...NUMBERS, ...bounds.filter(Number.isFinite).flatMap((bound) => [bound, bound + 1, bound - 1])];
  switch (type) {
    case 'null':
      return null;
    case 'boolean':
      return random(2) === 0;
    case 'integer':
    case 'number':
      return oneOf(type === 'number' ? numbers : numbers.filter(Number.isInteger), random);
    case 'string':
      return FORMATS[schema.format] ?? oneOf(TEXTS, random);
    case 'array': {
      const positions = schema.prefixItems ?? (Array.isArray(schema.items) ? schema.items : undefined);
      if (positions) return positions.slice(0, positions.length - Number(random(4) === 0)).map(inner);
      return Array.from({ length: depth > DEEPEST ? 0 : (schema.minItems ?? 0) + random(3) }, () =>
        inner(schema.items),
      );
    }
    case 'object': {
      const { properties, required = [], additionalProperties, patternProperties = {} } = schema;
      const isSent = (key: string) => required.includes(key) || (depth < DEEPEST && random(2) === 0);
      const keys = [...new Set([...Object.keys(properties ?? { a: 0, ab: 0, x1: 0 }), ...required])].filter(isSent);
      const rest = Object.values(patternProperties)[0] ?? additionalProperties;
      return Object.fromEntries(keys.map((key) => [key, inner(properties?.[key] ?? rest)]));
    }
    default:
      return oneOf(ANYTHING, random);
  }
}

export function pointedTo(pointer: string, document: Schema): Keywords {
  return pointer
    .split('/')
    .slice(1)
    .reduce((node, key) => node[key], document as Keywords);
}

/** One schema in the place of references and combinations, with a branch picked from each choice. */
function resolved(schema: Schema | undefined, document: Schema, random: Random, seen: Schema[] = []): Keywords {
  if (!isRecord(schema) || seen.includes(schema)) return {};
  const { $ref, allOf = [], oneOf: one, anyOf: any, ...own } = schema as Keywords;
  const target = $ref && pointedTo($ref, document);
  const branches = [one, any].filter(Boolean).map((choice) => oneOf(choice, random));
  const parts = [target, ...allOf, ...branches].map((part) => resolved(part, document, random, [...seen, schema]));
  return [own, ...parts].reduce((all, part) => {
    const properties = { ...all.properties };
    for (const [key, child] of Object.entries(part.properties ?? {})) {
      properties[key] = Object.hasOwn(properties, key) ? { allOf: [properties[key], child] } : child;
    }
    const required = [...(all.required ?? []), ...(part.required ?? [])];
    return { ...all, ...part, required, ...((all.properties ?? part.properties) && { properties }) };
  });
}

/** A copy with one value replaced, added or taken out. */
export function mutate(value: unknown, random: Random): unknown {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const at = random(entries.length);
  const [key, item] = entries[at] ?? [];
  const move = random(10);
  if (key === undefined || move === 0) return oneOf(ANYTHING, random);
  if (move === 1) entries.splice(at, 1);
  else if (move === 2) entries.push(['other', item]);
  else entries[at] = [key, mutate(item, random)];
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}
