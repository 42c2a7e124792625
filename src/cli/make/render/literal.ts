import { isDate, isList, isObject } from '../../../chain/values.js';
import { escapeInvisible, quote } from '../../quote.js';
import { isIdentifier } from '../field-names.js';
import type { Documented } from '../model.js';
import { patternOf } from '../patterns.js';

const LONGEST_LIST = 90;

/** Source text that gives this value. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof RegExp) return patternLiteral(value);
  if (isDate(value)) return `new Date(${quote(value.toISOString())})`;
  if (isList(value)) return arrayOf(value.map(literal));
  if (isObject(value)) return objectOf(Object.entries(value).map(([key, item]) => [key, literal(item)]));
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

export function arrayOf(items: readonly string[]): string {
  return fitsOneLine(items) ? `[${items.join(', ')}]` : `[\n${onLines(items)}]`;
}

export function objectOf(entries: readonly (readonly [key: string, source: string])[]): string {
  // Written plainly, `__proto__` would set the prototype.
  const keyOf = (key: string) => (key === '__proto__' ? `[${quote(key)}]` : isIdentifier(key) ? key : quote(key));
  const items = entries.map(([key, source]) => `${keyOf(key)}: ${source}`);
  if (items.length === 0) return '{}';
  return fitsOneLine(items) ? `{ ${items.join(', ')} }` : `{\n${onLines(items)}}`;
}

export function indent(source: string): string {
  return source.replace(/^(?=.)/gm, '  ');
}

function fitsOneLine(items: readonly string[]): boolean {
  return items.join(', ').length <= LONGEST_LIST && !items.some((item) => item.includes('\n'));
}

function onLines(items: readonly string[]): string {
  return items.map((item) => `${indent(item)},\n`).join('');
}

/** The compiler refuses some literals that JavaScript allows, but none that is also valid under the `u` flag. */
function patternLiteral({ source, flags }: RegExp): string {
  if (/^[ -~]+$/.test(source) && !/\\[pP]/.test(source) && patternOf(source, 'u')) return `/${source}/${flags}`;
  return `new RegExp(${[source, ...(flags ? [flags] : [])].map(quote).join(', ')})`;
}

/** The lines of a doc comment. Its text can neither end the comment nor give the compiler a directive. */
export function docComment({ description = '', deprecated }: Documented): string[] {
  const lines = commentLines(description);
  if (deprecated !== undefined) {
    const [first = '', ...rest] = commentLines(deprecated);
    lines.push(`@deprecated ${first}`.trimEnd(), ...rest);
  }
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

function commentLines(text: string): string[] {
  const lines = text.trim() === '' ? [] : text.trim().split(/\r\n?|\n/);
  return lines.map((line) =>
    escapeInvisible(line.replaceAll('\t', '  ').trimEnd())
      .replaceAll('*/', '*\\/')
      .replace(/(?<!\w)@/g, '\\@'),
  );
}
