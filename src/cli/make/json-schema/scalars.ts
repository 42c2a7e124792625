import { NEVER, type Check, type TypeSpec } from '../model.js';
import { patternOf } from '../patterns.js';
import { NOT_EXPRESSED } from './keywords.js';
import { stated, type Node } from './node.js';
import type { Reader } from './reader.js';

const matching = (pattern: RegExp, what: string): Check => ({
  name: 'Regex',
  args: [pattern, { message: `expected ${what}` }],
});

const STRING_FORMATS = new Map<string, Check[]>([
  ...['date', 'date-time', 'password'].map((format): [string, Check[]] => [format, []]),
  ['email', [{ name: 'Email', args: [] }]],
  ['uuid', [{ name: 'Uuid', args: [] }]],
  ['url', [{ name: 'Url', args: [{ protocols: ['http', 'https', 'ftp'] }] }]],
  // `Assert.Url` needs a list of protocols, and a URI may have any.
  ['uri', [matching(/^[a-z][a-z\d+.-]*:[\w.~:/?#[\]@!$&'()*+,;=%-]+$/i, 'a URI')]],
  ['uri-reference', [matching(/^[\w.~:/?#[\]@!$&'()*+,;=%-]*$/, 'a URI reference')]],
  ['uri-template', [matching(/^(?:[^\s"'<>\\^`{|}]|\{[^\s{}]+\})*$/, 'a URI template')]],
  ['ipv4', [matching(/^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/, 'an IPv4 address')]],
  ['hostname', [matching(/^(?=.{1,254}$)(?:(?!-)[a-z\d-]{1,63}(?<!-)(?:\.|$))+$/i, 'a host name')]],
  ['byte', [matching(/^(?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?$/i, 'Base64 text')]],
  // `TimeOnly` holds no offset, which this format demands.
  [
    'time',
    [matching(/^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/i, 'a time with an offset')],
  ],
]);

const NUMBER_FORMATS = ['int32', 'int64', 'float', 'double'];
const INT32 = 2 ** 31;

/** The type that the format of a schema is about. */
export function typeOfFormat({ keywords: { format = '' } }: Node): string | undefined {
  if (NUMBER_FORMATS.includes(format)) return format.startsWith('int') ? 'integer' : 'number';
  return STRING_FORMATS.has(format) ? 'string' : undefined;
}

export function stringType(parts: readonly Node[], reader: Reader): TypeSpec {
  const formats = [...new Set(stated(parts, 'format'))];
  const length = lengthChecks(stated(parts, 'minLength'), stated(parts, 'maxLength'));
  if (!length) return NEVER;
  const patterns = parts.flatMap((part) => {
    const { pattern } = part.keywords;
    return (pattern === undefined ? undefined : readPattern(pattern, part, reader)) ?? [];
  });
  const checks = [
    ...length,
    ...formats.flatMap((format) => STRING_FORMATS.get(format) ?? []),
    ...patterns.map((pattern): Check => ({ name: 'Regex', args: [pattern] })),
  ];
  const kind = formats.includes('date-time') ? 'date' : formats.includes('date') ? 'day' : 'string';
  return { kind, nullable: false, checks };
}

/** JSON Schema reads a pattern as Unicode, but many that people write are valid only without that flag. */
export function readPattern(source: string, node: Node, reader: Reader): RegExp | undefined {
  const pattern = patternOf(source, 'u') ?? patternOf(source, '');
  if (!pattern) reader.note(`a pattern that JavaScript cannot read ${NOT_EXPRESSED}`, node);
  return pattern;
}

/** Nothing where no length is within the bounds. */
export function lengthChecks(least: readonly number[], most: readonly number[]): Check[] | undefined {
  const [min, max] = [Math.max(0, ...least), Math.min(...most)];
  if (min > max) return undefined;
  const bounds = { ...(min > 0 && { min }), ...(max < Infinity && { max }) };
  return Object.keys(bounds).length > 0 ? [{ name: 'Length', args: [bounds] }] : [];
}

export function numberType(kind: 'int' | 'float', parts: readonly Node[]): TypeSpec {
  const isInt32 = stated(parts, 'format').includes('int32');
  const min = Math.max(...stated(parts, 'minimum'), isInt32 ? -INT32 : -Infinity);
  const max = Math.min(...stated(parts, 'maximum'), isInt32 ? INT32 - 1 : Infinity);
  const above = Math.max(...parts.flatMap(({ keywords }) => excluded(keywords.exclusiveMinimum, keywords.minimum)));
  const below = Math.min(...parts.flatMap(({ keywords }) => excluded(keywords.exclusiveMaximum, keywords.maximum)));
  if (min > max || above >= Math.min(max, below) || min >= below) return NEVER;
  const tightest = { ...(above >= min ? { above } : { min }), ...(below <= max ? { below } : { max }) };
  const bounds = Object.entries(tightest).filter(([, bound]) => Number.isFinite(bound));
  const range: Check[] = bounds.length > 0 ? [{ name: 'Range', args: [Object.fromEntries(bounds)] }] : [];
  return { kind, nullable: false, checks: [...range, ...stated(parts, 'multipleOf').map(multipleCheck)] };
}

/** In OpenAPI 3.0 the exclusive keyword is a flag beside the other. */
function excluded(exclusive: number | boolean | undefined, inclusive: number | undefined): number[] {
  const bound = exclusive === true ? inclusive : exclusive;
  return typeof bound === 'number' ? [bound] : [];
}

function multipleCheck(step: number): Check {
  // Without the rounding, 0.07 would be no multiple of 0.01.
  const test = Number.isInteger(step)
    ? `value % ${step} === 0`
    : `Number.isInteger(Number((value / ${step}).toPrecision(15)))`;
  return { name: 'That', takes: 'number', test, message: `expected a multiple of ${step}` };
}

export function noteUnknownFormats(parts: readonly Node[], reader: Reader): void {
  for (const part of parts) {
    if (part.has('format') && !typeOfFormat(part)) reader.note(`format ${part.keywords.format} is not checked`, part);
  }
}
