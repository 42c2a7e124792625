import { instantOf } from '../fits.js';
import type { Check, TypeSpec } from '../model.js';
import { needsUnicode, patternOf } from '../patterns.js';
import { isText, optionalValue, type SchemaRecord } from './schema-record.js';

export const RULE_KEYS = ['minLength', 'maxLength', 'min', 'max', 'pattern'];

type Kinds = readonly TypeSpec['kind'][];

const isLength = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isBound = (value: unknown): value is number | string => Number.isFinite(value) || instantOf(value) !== undefined;

/** Adds a field's bounds and pattern to each part of its type that they can be about. */
export function withRules(given: TypeSpec, record: SchemaRecord): TypeSpec {
  let type = given;
  const add = (check: Check, keys: string, kinds: Kinds, what: string) => {
    const checked = withCheck(type, check, kinds);
    if (!checked) throw new Error(`${keys} can only be about ${what}`);
    type = checked;
  };
  const length = boundsOf(['minLength', 'maxLength'], (key) => optionalValue(record, key, 'a whole number', isLength));
  if (length)
    add(
      { name: 'Length', args: [length] },
      'minLength and maxLength',
      ['string', 'secret', 'list'],
      'a string or a list',
    );
  const range = boundsOf(['min', 'max'], (key) => {
    const bound = optionalValue(record, key, 'a number or a date', isBound);
    return instantOf(bound) ?? (bound as number | undefined);
  });
  if (range) {
    const isDates = Object.values(range).some((bound) => bound instanceof Date);
    const check: Check = { name: 'Range', args: [range] };
    if (isDates) add(check, 'a date as min or max', ['date'], 'a date');
    else add(check, 'a number as min or max', ['int', 'float', 'bigint'], 'a number');
  }
  const pattern = optionalValue(record, 'pattern', 'text', isText);
  if (pattern !== undefined)
    add({ name: 'Regex', args: [readPattern(pattern)] }, 'pattern', ['string', 'secret'], 'a string');
  return type;
}

function boundsOf(keys: readonly [string, string], read: (key: string) => number | Date | undefined) {
  const [min, max] = keys.map(read);
  if (min === undefined) return max === undefined ? undefined : { max };
  if (max === undefined) return { min };
  if (typeof min !== typeof max) throw new Error(`${keys.join(' and ')} must both be numbers, or both dates`);
  if (min > max) throw new Error(keys.join(' is above '));
  return { min, max };
}

/** Nothing where no part of the type is of these kinds. */
function withCheck(type: TypeSpec, check: Check, kinds: Kinds): TypeSpec | undefined {
  if (kinds.includes(type.kind)) return { ...type, checks: [...(type.checks ?? []), check] };
  if ('item' in type) {
    const item = withCheck(type.item, check, kinds);
    return item && { ...type, item };
  }
  if (type.kind !== 'union') return undefined;
  const checked = type.members.map((member) => withCheck(member, check, kinds));
  return checked.some(Boolean)
    ? { ...type, members: type.members.map((member, at) => checked[at] ?? member) }
    : undefined;
}

/** Reads `^a+$`, or `/^a+$/i` with the delimiters and flags of PHP. */
function readPattern(text: string): RegExp {
  const [, , body, given = ''] = /^([/#~])(.+)\1([imsuxADSUXJ]*)$/s.exec(text) ?? [];
  const source = body ?? text;
  // In JavaScript `$` always means what it does in PHP with `D`.
  const flags = given.replace(/[DS]/g, '');
  const pattern = patternOf(source, needsUnicode(source) && !flags.includes('u') ? `${flags}u` : flags);
  if (pattern) return pattern;
  throw new Error('pattern must be a regular expression that JavaScript can read');
}
