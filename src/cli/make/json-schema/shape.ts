import { isDeepStrictEqual } from 'node:util';
import { isSchema } from './keywords.js';
import { stated, type Node } from './node.js';
import { choicesOf, commonTypesOf, isAboutKeys, listedValuesOf, partsOf } from './parts.js';
import type { Reader } from './reader.js';
import { readPattern } from './scalars.js';

/** What the parts of a schema say about the keys of an object. */
export interface Shape {
  /** For each key that a part names, the schemas that its value must match. */
  readonly members: ReadonlyMap<string, readonly Node[]>;
  readonly required: ReadonlySet<string>;
  /** No other key is allowed. */
  readonly isClosed: boolean;
  /** Nor is one that another branch of the same choice declares. */
  readonly isSealed: boolean;
}

export function shapeOf(parts: readonly Node[], reader: Reader): Shape {
  const required = new Set(stated(parts, 'required').flat().map(String));
  const keys = new Set([
    ...declaredKeysOf(parts),
    ...required,
    ...parts.flatMap((part) => mentionedKeysOf(part, reader)),
  ]);
  const schemasFor = (key: string) => parts.flatMap((part) => schemasAt(key, part, parts, reader));
  return {
    members: new Map([...keys].map((key) => [key, schemasFor(key)])),
    required,
    isClosed: isClosed(parts),
    isSealed: parts.some(seals),
  };
}

export function isClosed(parts: readonly Node[]): boolean {
  return parts.some(seals) || (stated(parts, 'unevaluatedProperties').includes(false) && !parts.some(takesOtherKeys));
}

function seals(part: Node): boolean {
  return part.keywords.additionalProperties === false && !part.has('patternProperties');
}

export function takesOtherKeys(part: Node): boolean {
  return (
    part.has('patternProperties') || Boolean(part.keywords.additionalProperties ?? part.keywords.unevaluatedProperties)
  );
}

function declaredKeysOf(parts: readonly Node[]): string[] {
  return stated(parts, 'properties').flatMap((properties) => Object.keys(properties));
}

/** Keys that only a condition names. They get fields too, so that what was sent is not lost. */
function mentionedKeysOf(part: Node, { documents }: Reader): string[] {
  const chosen = choicesOf(part).flatMap((choice) => (isAboutKeys(choice) ? choice.branches : []));
  return [
    ...declaredKeysOf(partsOf(conditionalsOf(part), documents)),
    ...stated(chosen, 'required').flat().map(String),
    ...dependenciesOf(part).flat(),
  ];
}

function conditionalsOf(part: Node): Node[] {
  const dependent = ['dependentSchemas', 'dependencies'].flatMap((keyword) => part.at(keyword)?.children() ?? []);
  const conditional = ['if', 'then', 'else'].flatMap((keyword) => part.at(keyword) ?? []);
  return [...conditional, ...dependent].filter(({ value }) => isSchema(value));
}

/** Pairs of keys, of which the first calls for the second. */
export function dependenciesOf(part: Node): [sent: string, needed: string][] {
  const { dependencies, dependentRequired } = part.keywords;
  return [...Object.entries(dependencies ?? {}), ...Object.entries(dependentRequired ?? {})].flatMap(([sent, keys]) =>
    Array.isArray(keys) ? keys.map((needed): [string, string] => [sent, String(needed)]) : [],
  );
}

function schemasAt(key: string, part: Node, parts: readonly Node[], reader: Reader): Node[] {
  const own = ownSchemasAt(key, part, reader);
  const unevaluated = part.under('unevaluatedProperties');
  if (!unevaluated || own.length > 0) return own;
  const isEvaluated = innerPartsOf(part, parts, reader).some((inner) => ownSchemasAt(key, inner, reader).length > 0);
  return isEvaluated ? [] : [unevaluated];
}

function ownSchemasAt(key: string, part: Node, reader: Reader): Node[] {
  const byPattern = patternsOf(part, reader).flatMap(([pattern, schema]) => (pattern?.test(key) ? [schema] : []));
  const named = [byPattern, part.under('properties')?.at(key) ?? []].flat();
  return named.length > 0 ? named : [part.under('additionalProperties') ?? []].flat();
}

export function patternsOf(part: Node, reader: Reader): [RegExp | undefined, Node][] {
  const entries = part.under('patternProperties')?.entries() ?? [];
  return entries.map(([source, schema]) => [readPattern(source, schema, reader), schema]);
}

/** The schemas whose keys `unevaluatedProperties` sees: those that the part builds on, and its branches that apply. */
function innerPartsOf(part: Node, parts: readonly Node[], { documents }: Reader): Node[] {
  const inner = new Set([part]);
  for (const node of inner) {
    const branches = choicesOf(node).flatMap((choice) => choice.branches.filter((branch) => parts.includes(branch)));
    for (const next of partsOf([node, ...branches, ...conditionalsOf(node)], documents)) inner.add(next);
  }
  return [...inner];
}

/** The values that a key may have, if they are listed. */
export function valuesAt(key: string, { members }: Shape, { documents }: Reader): unknown[] | undefined {
  return listedValuesOf(partsOf(members.get(key) ?? [], documents));
}

/** Whether it is certain that no object has both shapes. */
export function areDisjoint(one: Shape, other: Shape, reader: Reader): boolean {
  const typesAt = (key: string, { members, isSealed }: Shape) =>
    isSealed && !members.has(key) ? [] : commonTypesOf(partsOf(members.get(key) ?? [], reader.documents));
  return [...one.required, ...other.required].some(
    (key) =>
      shareNothing(typesAt(key, one), typesAt(key, other)) ||
      shareNothing(valuesAt(key, one, reader), valuesAt(key, other, reader)),
  );
}

function shareNothing(some: readonly unknown[] | undefined, others: readonly unknown[] | undefined): boolean {
  if (!some || !others) return some?.length === 0 || others?.length === 0;
  return !some.some((value) => others.some((other) => isDeepStrictEqual(value, other)));
}
