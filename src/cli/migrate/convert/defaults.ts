import { isPlainRecord } from '../../../chain/values.js';
import { UNKNOWN } from '../source/constants.js';
import type { BuiltIn } from './built-ins.js';

type Verdict = (value: never, argument: never) => boolean;

const always = () => true;

/** What the checks say of a constant that has their type, given their first argument. */
const VERDICTS: Readonly<Record<string, Verdict>> = {
  IsString: always,
  IsDefined: always,
  IsEnum: (value, members) =>
    !isPlainRecord(members) || Object.values(members).some((one) => one === value || one === UNKNOWN),
  IsInt: Number.isInteger,
  IsEmpty: (value) => value === '',
  Equals: (value, other) => value === other,
  NotEquals: (value, other) => value !== other,
  IsIn: (value, all: unknown[]) => all.includes(value),
  IsNotIn: (value, all: unknown[]) => !all.includes(value),
  Min: (value, min) => value >= min,
  Max: (value, max) => value <= max,
  IsPositive: (value: number) => value > 0,
  IsNegative: (value: number) => value < 0,
  Length: (text: string, min) => text.length >= min,
  MinLength: (text: string, min) => text.length >= min,
  MaxLength: (text: string, max) => text.length <= max,
  NotContains: (text: string, part) => !text.includes(part),
  ArrayNotEmpty: (items: unknown[]) => items.length > 0,
  ArrayContains: (items: unknown[]) => items.length > 0,
  ArrayMinSize: (items: unknown[], min) => items.length >= min,
  ArrayMaxSize: (items: unknown[], max) => items.length <= max,
  IsNotEmptyObject: (value: object) => Object.keys(value).length > 0,
};

/** Whether a check is sure to refuse a default. Of the checks of a format, only that is known for empty text. */
export function refusesDefault(name: string, { type, needs }: BuiltIn, value: unknown, argument: unknown): boolean {
  if (value === UNKNOWN) return false;
  const expected = type ?? needs ?? 'other';
  if (expected !== 'other' && expected !== (Array.isArray(value) ? 'array' : typeof value)) return true;
  const verdict = VERDICTS[name];
  if (!verdict || [argument].flat().includes(UNKNOWN)) return value === '' && !/^(?:Max|Not|IsNotIn)/.test(name);
  return !verdict(value as never, argument as never);
}
