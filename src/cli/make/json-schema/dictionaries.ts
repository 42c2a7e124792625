import { ANY, type Check, type TypeSpec } from '../model.js';
import { literal } from '../render/literal.js';
import { unionOf } from '../union.js';
import { NOT_EXPRESSED } from './keywords.js';
import { stated, type Node } from './node.js';
import type { Reader } from './reader.js';
import { dependenciesOf, patternsOf } from './shape.js';

const EVERY_KEY = /^\^?(?:\.[*+]\$?|\.)?$/;

/** An object that names no properties. */
export function dictionaryType(parts: readonly Node[], reader: Reader): TypeSpec {
  const item = valueTypeOf(parts, reader);
  const required = stated(parts, 'required').flat().map(String);
  const checks = [
    ...parts.flatMap((part) => [...patternChecks(part, reader), ...nameChecks(part, reader)]),
    ...stated(parts, 'minProperties').map((min) => onKeys(`.length >= ${min}`, `expected at least ${keys(min)}`)),
    ...stated(parts, 'maxProperties').map((max) => onKeys(`.length <= ${max}`, `expected at most ${keys(max)}`)),
    ...required.map((key) => onKeys(`.includes(${literal(key)})`, `needs the key ${key}`)),
    ...parts.flatMap(dependenciesOf).map(([sent, needed]) => {
      const test = `!Object.hasOwn(value, ${literal(sent)}) || Object.hasOwn(value, ${literal(needed)})`;
      return { name: 'That', takes: 'object', test, message: `needs the key ${needed} beside ${sent}` } as const;
    }),
  ];
  return item.kind === 'any'
    ? { kind: 'object', nullable: false, checks }
    : { kind: 'dictionary', item, nullable: false, checks };
}

function valueTypeOf(parts: readonly Node[], reader: Reader): TypeSpec {
  const common: Node[] = [];
  let varied: (Node | undefined)[] = [undefined];
  for (const part of parts) {
    const schemas = valueSchemasOf(part, parts, reader);
    if (schemas.length > 1) {
      reader.note('patternProperties: any key may have the value that one of the keys allows', part);
      varied = schemas;
    } else if (schemas[0]) common.push(schemas[0]);
  }
  return unionOf(
    varied.map((schema) => (schema || common.length > 0 ? reader.typeOf([common, schema ?? []].flat()) : ANY)),
  );
}

/** The schemas of which each value matches one. Nothing stands for any value. */
function valueSchemasOf(part: Node, parts: readonly Node[], reader: Reader): (Node | undefined)[] {
  const patterns = patternsOf(part, reader);
  const isAllEvaluated = parts.some(
    (one) => one.has('additionalProperties') || (one !== part && one.has('patternProperties')),
  );
  const rest = part.under('additionalProperties') ?? (isAllEvaluated ? undefined : part.under('unevaluatedProperties'));
  const hasNoRest =
    patterns.length > 0 && (rest?.value === false || patterns.some(([, { key }]) => EVERY_KEY.test(key)));
  return [...patterns.map(([, schema]) => schema), ...(hasNoRest ? [] : [rest])];
}

function patternChecks(part: Node, reader: Reader): Check[] {
  const patterns = patternsOf(part, reader).map(([pattern]) => pattern);
  const isClosed = (part.keywords.additionalProperties ?? part.keywords.unevaluatedProperties) === false;
  if (!isClosed || patterns.length === 0 || patterns.includes(undefined)) return [];
  const test = patterns.map((pattern) => `${literal(pattern)}.test(key)`).join(' || ');
  return [onEachKey(test)];
}

function nameChecks(part: Node, reader: Reader): Check[] {
  const names = part.under('propertyNames');
  if (!names) return [];
  const type = reader.typeOf([names]);
  if (type.kind === 'enum') return [onEachKey(`${literal(type.values.map(String))}.includes(key)`)];
  const tests = (type.checks ?? []).map(keyTestOf);
  if (tests.includes(undefined) || (type.kind !== 'string' && type.kind !== 'any')) {
    reader.note(`propertyNames ${NOT_EXPRESSED}`, part);
    return [];
  }
  return tests.length > 0 ? [onEachKey(tests.join(' && '))] : [];
}

function keyTestOf(check: Check): string | undefined {
  if (check.name === 'Regex') return `${literal(check.args[0])}.test(key)`;
  if (check.name !== 'Length') return undefined;
  const bounds = Object.entries(check.args[0] as Record<'min' | 'max', number>);
  return bounds.map(([end, bound]) => `[...key].length ${end === 'min' ? '>=' : '<='} ${bound}`).join(' && ');
}

function onEachKey(test: string): Check {
  return onKeys(`.every((key) => ${test})`, 'has a key that is not allowed');
}

function onKeys(test: string, message: string): Check {
  return { name: 'That', takes: 'object', test: `Object.keys(value)${test}`, message };
}

function keys(count: number): string {
  return `${count} key${count === 1 ? '' : 's'}`;
}
