import { isDeepStrictEqual } from 'node:util';
import { didYouMean } from '../../../chain/nearest.js';
import { quote } from '../../quote.js';
import type { Documents } from './documents.js';
import { ABOUT, isSchema } from './keywords.js';
import type { Node } from './node.js';

// A value must match each *part* of a schema: the schema itself, and all that `$ref` and `allOf` lead to.

const JSON_TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'];

export interface Choice {
  readonly holder: Node;
  readonly keyword: 'oneOf' | 'anyOf';
  readonly branches: readonly Node[];
}

/** What a schema builds on comes before it, so the last part is the most specific. */
export function partsOf(schemas: readonly Node[], documents: Documents): Node[] {
  const seen = new Set<Node>();
  const visit = (node: Node): Node[] => {
    if (seen.has(node)) return [];
    seen.add(node);
    // In YAML, a key with nothing after it.
    if (!isSchema(node.value ?? {}))
      throw new Error(`${node.place}: expected a schema, which is an object, true or false`);
    return [...basesOf(node, documents).flatMap(visit), node];
  };
  return schemas.flatMap(visit);
}

function basesOf(node: Node, documents: Documents): Node[] {
  return [documents.targetOf(node) ?? [], node.under('allOf')?.children() ?? []].flat();
}

export function choicesOf(holder: Node): Choice[] {
  return (['oneOf', 'anyOf'] as const).flatMap((keyword) => {
    const branches = holder.under(keyword)?.children();
    return branches ? [{ holder, keyword, branches }] : [];
  });
}

/** Whether the branches only say which keys must be there, so that one class serves them all. */
export function isAboutKeys({ branches }: Choice): boolean {
  const allowed = ['required', 'title', 'description'];
  return branches.every(
    ({ keywords }) => keywords.required?.length && Object.keys(keywords).every((key) => allowed.includes(key)),
  );
}

/** The choices of which no branch is among the parts yet. A branch may itself build on the schema that lists it. */
export function openChoicesOf(parts: readonly Node[], documents: Documents): Choice[] {
  const isTaken = (branch: Node) =>
    parts.includes(branch) || (branch.isReference && parts.includes(documents.followed(branch)));
  const hasFields = hasProperties(parts);
  return parts
    .flatMap(choicesOf)
    .filter((choice) => !(hasFields && isAboutKeys(choice)) && !choice.branches.some(isTaken));
}

export function hasProperties(parts: readonly Node[]): boolean {
  return parts.some(({ keywords }) => Object.keys(keywords.properties ?? {}).length > 0);
}

export function isAbout(type: keyof typeof ABOUT, node: Node): boolean {
  return ABOUT[type].some((keyword) => node.has(keyword));
}

/** The JSON types that a schema allows, if it says so. */
export function typesOf(node: Node): string[] | undefined {
  const { type, not } = node.keywords;
  if (node.value === false || not === true || isDeepStrictEqual(not, {})) return [];
  // Swagger has `file`. YAML reads the word null as a value, which this undoes.
  if (type === undefined || type === 'file') return undefined;
  const types = [type].flat().map((name) => (typeof name === 'string' ? name : JSON.stringify(name)));
  const unknown = types.find((name) => !JSON_TYPES.includes(name));
  if (unknown !== undefined) {
    throw new Error(`${node.place}: unknown type ${quote(unknown)}${didYouMean(unknown, JSON_TYPES)}`);
  }
  return types.includes('number') ? [...types, 'integer'] : types;
}

/** The JSON types that all parts allow, if any part says so. */
export function commonTypesOf(parts: readonly Node[]): string[] | undefined {
  const lists = parts.map(typesOf).filter((types) => types !== undefined);
  return lists.length > 0 ? JSON_TYPES.filter((type) => lists.every((types) => types.includes(type))) : undefined;
}

/** The values that all parts allow, if any part lists them. */
export function listedValuesOf(parts: readonly Node[]): unknown[] | undefined {
  const lists = parts.flatMap(({ keywords }) => [keywords.enum, 'const' in keywords ? [keywords.const] : undefined]);
  const [first, ...others] = lists.filter((list) => list !== undefined);
  return first?.filter((value) => others.every((list) => list.some((other) => isDeepStrictEqual(other, value))));
}

export function isMarkedNullable({ keywords }: Node): boolean {
  return keywords.nullable ?? keywords['x-nullable'] ?? false;
}

/** Whether null matches all these schemas. Nothing where none of them speaks of it. */
export function allowsNull(
  schemas: readonly Node[],
  documents: Documents,
  above: readonly Node[] = [],
): boolean | undefined {
  return allOf(
    schemas.map((node) => {
      if (above.includes(node)) return undefined;
      // It is written beside `$ref`, `allOf` and `enum` too, and means the same there.
      if (isMarkedNullable(node)) return true;
      const ask = (inner: Node) => allowsNull([inner], documents, [...above, node]);
      return allOf([
        typesOf(node)?.includes('null'),
        listedValuesOf([node])?.includes(null),
        ...basesOf(node, documents).map(ask),
        ...choicesOf(node).map(({ branches }) => anyOf(branches.map(ask))),
      ]);
    }),
  );
}

function allOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.find(Boolean);
}

function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
