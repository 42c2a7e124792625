import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import { isList, isPlainRecord, type Values } from '../../chain/values.js';
import { Assert, DateTime, defineDto, type AnyStep } from '../../index.js';
import { allFieldsOf, type Check, type ClassSpec, type TypeSpec } from './model.js';

/** Tells whether an object can be cast into a class. */
export type FitsClass = (name: string, value: Values) => boolean;

// A schema may hold a pattern that never finishes on its own default.
const LONGEST_CHECK_MS = 2000;

/** Whether a JSON value is of a type. An initializer is never cast, so a default is tested before it is written. */
export function fits(type: TypeSpec, value: unknown, fitsClass: FitsClass = () => false): boolean {
  if (value === null) return type.nullable;
  return isOfKind(type, value, fitsClass) && (type.checks ?? []).every((check) => holds(check, value));
}

function isOfKind(type: TypeSpec, value: unknown, fitsClass: FitsClass): boolean {
  const inner = (part: TypeSpec, item: unknown) => fits(part, item, fitsClass);
  switch (type.kind) {
    case 'string':
    case 'secret':
      return typeof value === 'string';
    case 'int':
      return Number.isSafeInteger(value);
    case 'float':
      return Number.isFinite(value);
    case 'bool':
      return typeof value === 'boolean';
    case 'bigint':
      return Number.isSafeInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value));
    case 'date':
      return instantOf(value) !== undefined;
    case 'day':
      return typeof value === 'string' && instantOf(value)?.toISOString().slice(0, 10) === value;
    case 'object':
      return isPlainRecord(value);
    case 'any':
    case 'never':
      return type.kind === 'any';
    case 'enum':
      return type.values.some((member) => isDeepStrictEqual(member, value));
    case 'list':
      return isList(value) && value.every((item) => inner(type.item, item));
    case 'dictionary':
      return isPlainRecord(value) && Object.values(value).every((item) => inner(type.item, item));
    case 'tuple':
      return isList(value) && value.length === type.items.length && type.items.every((at, i) => inner(at, value[i]));
    case 'class':
    case 'tagged': {
      const name = classFor(type, value);
      return name !== undefined && fitsClass(name, value as Values);
    }
    case 'union':
      return type.members.some((member) => inner(member, value));
  }
}

/** The class into which a type casts a value, if it is an object. */
export function classFor(type: TypeSpec, value: unknown): string | undefined {
  if (!isPlainRecord(value)) return undefined;
  if (type.kind === 'tagged') return type.classes.get(String(value[type.key]));
  return type.kind === 'class' ? type.name : undefined;
}

export function instantOf(value: unknown): Date | undefined {
  return typeof value === 'string' ? (castBy(DateTime(), value) as Date | undefined) : undefined;
}

function holds(check: Check, value: unknown): boolean {
  if (check.name === 'That') return isTrue(check.test, { value });
  const step = (Assert[check.name] as (...args: unknown[]) => AnyStep)(...check.args);
  const held = check.name === 'Range' && typeof value === 'string' ? (instantOf(value) ?? Number(value)) : value;
  const passes = () => castBy(step, held) !== undefined;
  return check.name === 'Regex' ? isTrue('passes()', { passes }) : passes();
}

function isTrue(source: string, variables: Values): boolean {
  try {
    return runInNewContext(source, variables, { timeout: LONGEST_CHECK_MS }) === true;
  } catch {
    return false;
  }
}

function castBy(step: AnyStep, value: unknown): unknown {
  const result = defineDto({ value: [step] }).tryFromArray({ value });
  return result.ok ? result.value.value : undefined;
}

/** Tests objects against these classes. One that a default of its own builds again would never be finished. */
export function classFitter(classes: ReadonlyMap<string, ClassSpec>, building: readonly string[] = []): FitsClass {
  return (name, value) => {
    const spec = classes.get(name);
    if (!spec || building.includes(name)) return false;
    const fields = allFieldsOf(spec);
    if (spec.keyChoices?.length || fields.some(({ requiredWith }) => requiredWith?.length)) return false;
    const inner = classFitter(classes, [...building, name]);
    const isKnown = (key: string) => fields.some((field) => field.key === key);
    return (
      (!spec.options?.unknownKeys || Object.keys(value).every(isKnown)) &&
      fields.every(({ key, type, optional, defaultValue }) => {
        if (defaultValue !== undefined && !fits(type, defaultValue, inner)) return false;
        return Object.hasOwn(value, key) ? fits(type, value[key], inner) : optional;
      })
    );
  };
}
