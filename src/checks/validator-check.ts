import validator from 'validator';
import type { CasterDefinition } from '../chain/contract.js';
import { DtoConfigError } from '../chain/errors.js';
import { anything, readOptions } from '../chain/options.js';
import type { Unchanged } from '../chain/step.js';
import type { JsonSchema } from '../chain/step-schema.js';
import { hasMethod, isPlainRecord, type Values } from '../chain/values.js';
import { Secret } from '../data/secret.js';
import { textCheck } from '../../casters/support/checks/check.js';
import { EXPECTED, type Name } from './names.js';

interface Kind {
  readonly code: string;
  readonly expected: string;
  /** Its format in JSON Schema, where the function takes no more than that does. */
  readonly format?: string;
}

// These have a code already, which a sender should get from either check.
const KINDS: Partial<Record<Name, Kind>> = {
  Email: { code: 'invalid_email', expected: 'email', format: 'email' },
  URL: { code: 'invalid_url', expected: 'url' },
  UUID: { code: 'invalid_uuid', expected: 'uuid', format: 'uuid' },
};

/** The check for one of validator's functions. Options of ours stand in the last of its arguments. */
export function validatorCheck(
  name: Name,
  given: readonly unknown[],
): CasterDefinition<string | Secret, Unchanged<string>> {
  const args = theirArguments(given);
  const kind = KINDS[name];
  const refusal = kind
    ? { code: kind.code, params: { expected: kind.expected } }
    : { code: 'invalid_format', params: { format: name } };
  const keywords = name === 'Length' ? lengthKeywords(args) : { format: args.length === 0 ? kind?.format : undefined };
  return textCheck(keywords, { ...refusal, expected: EXPECTED[name] }, testOf(name, args));
}

function theirArguments(given: readonly unknown[]): unknown[] {
  const last = given.at(-1);
  if (isPlainRecord(last))
    readOptions<Values>(last, Object.fromEntries(Object.keys(last).map((key) => [key, anything])));
  // validator writes its defaults into an options object, so it gets a copy.
  const args = given.map((arg) =>
    isPlainRecord(arg) ? Object.fromEntries(Object.entries(arg).filter(([key]) => arg !== last || !isOurs(key))) : arg,
  );
  const keys = isPlainRecord(last) ? Object.keys(last) : [];
  return keys.length > 0 && keys.every(isOurs) ? args.slice(0, -1) : args;
}

const isOurs = (option: string) => option === 'message' || option === 'outbound';

function testOf(name: Name, args: readonly unknown[]): (text: string) => boolean {
  const key = `is${name}` as const;
  const functions: unknown = validator;
  if (!hasMethod(functions, key))
    throw new DtoConfigError(`needs a newer validator: ${validator.version} has no ${key}.`);
  const test = functions[key];
  // An argument that validator refuses, such as an unknown locale, should show when the class is compiled.
  if (typeof test('0', ...args) === 'number')
    throw new DtoConfigError('would get a score and no verdict. Remove returnScore.');
  return (text) => {
    try {
      return Boolean(test(text, ...args));
    } catch {
      // Some of its functions throw on text that is not well-formed Unicode.
      return false;
    }
  };
}

function lengthKeywords([first, second]: readonly unknown[]): JsonSchema {
  const { min, max } = isPlainRecord(first) ? first : { min: first, max: second };
  const keyword = (bound: unknown) => (Number.isInteger(bound) ? bound : undefined);
  return { minLength: keyword(min), maxLength: keyword(max) };
}
