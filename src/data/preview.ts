import { quoteForLog } from '../chain/quote.js';
import { sourceOf } from '../chain/source.js';
import { classOf, isDate, isIterable, isObject, isPlainRecord } from '../chain/values.js';
import { MASK, Secret } from './secret.js';

const SHOWN_ITEMS = 6;
const SHOWN_LEVELS = 3;

/** A short, single-line picture of any value. */
export function preview(value: unknown, levels = SHOWN_LEVELS): string {
  if (typeof value === 'string') return quoteForLog(value, 60);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return sourceOf(value) ? '…' : value.name || 'function';
  if (!isObject(value) || value instanceof RegExp) return String(value);
  if (value instanceof Secret) return MASK;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  const name = isPlainRecord(value) || Array.isArray(value) ? '' : `${classOf(value)?.name} `;
  if (levels === 0) return `${name}…`;
  if (isIterable(value)) return `${name}[${firstFew(value, (item) => preview(item, levels - 1))}]`;
  const label = (key: string) => (/^\w{1,40}$/.test(key) ? key : quoteForLog(key));
  return `${name}{ ${firstFew(Object.keys(value), (key) => `${label(key)}: ${preview(value[key], levels - 1)}`)} }`;
}

export function firstFew<Item>(items: Iterable<Item>, show: (item: Item) => string, separator = ', '): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === SHOWN_ITEMS) return [...shown, '…'].join(separator);
    shown.push(show(item));
  }
  return shown.join(separator);
}
