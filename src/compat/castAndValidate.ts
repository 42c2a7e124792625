import type { Issue } from '../chain/issue.js';
import { atPlace } from '../chain/quote.js';
import { defineValue, isRecord, readKey, type DtoClass } from '../chain/values.js';
import { tryFromArrayAsync } from '../dto/async.js';
import { tryFromArray } from '../engine/inbound/from-array.js';
import { planOf } from '../engine/plan/plan.js';
import type { CastResult } from '../engine/plan/report.js';
import type { InboundOptions } from '../engine/settings/options.js';

interface Options {
  /** Drops the keys that are no fields. Without it they are copied to the instance, unchecked. */
  whitelist?: boolean;
  /** With `whitelist`, reports those keys. */
  forbidNonWhitelisted?: boolean;
}

interface Validated<T> {
  /** If there are errors, it holds the input as it was sent. */
  instance: T;
  errors: PropertyError[];
}

/** The issues of one key, in the shape of class-validator's `ValidationError`. */
class PropertyError {
  /** The messages, by their issue's code. */
  constraints?: Record<string, string>;
  children: PropertyError[] = [];

  constructor(
    public property: string,
    public value?: unknown,
  ) {}

  toString(): string {
    return `${linesOf(this, []).join('\n')}\n`;
  }
}

function linesOf({ property, constraints = {}, children }: PropertyError, above: readonly string[]): string[] {
  const path = property === '' ? above : [...above, property];
  const own = Object.values(constraints).map((message) => atPlace(path, message));
  return [...own, ...children.flatMap((child) => linesOf(child, path))];
}

/** Stands for `plainToInstance` followed by `validateSync`, for code that reads class-validator's errors. */
export function castAndValidate<T>(Class: new () => T, plain: unknown, options: Options = {}): Validated<T> {
  return settle(Class, plain, options, tryFromArray(Class as DtoClass, plain, inboundOptions(options)));
}

/** `castAndValidate` for a class with steps that wait. */
export async function castAndValidateAsync<T>(
  Class: new () => T,
  plain: unknown,
  options: Options = {},
): Promise<Validated<T>> {
  return settle(Class, plain, options, await tryFromArrayAsync(Class as DtoClass, plain, inboundOptions(options)));
}

const inboundOptions = ({ whitelist, forbidNonWhitelisted }: Options): InboundOptions => ({
  unknownKeys: whitelist && forbidNonWhitelisted ? 'reject' : 'ignore',
});

function settle<T>(
  Class: new () => T,
  plain: unknown,
  { whitelist }: Options,
  result: CastResult<object>,
): Validated<T> {
  const instance = result.ok ? result.value : (new Class() as object);
  const fieldKeys = new Set(planOf(Class as DtoClass).fields.flatMap(({ name, mapFrom = [] }) => [name, ...mapFrom]));
  for (const [key, value] of Object.entries(isRecord(plain) ? plain : {})) {
    const isCopied = fieldKeys.has(key) ? !result.ok : !whitelist;
    if (isCopied && !(key in Object.getPrototypeOf(instance))) defineValue(instance, key, value);
  }
  return { instance: instance as T, errors: result.ok ? [] : errorsOf(result.issues, plain) };
}

function errorsOf(issues: readonly Issue[], plain: unknown): PropertyError[] {
  const root = new PropertyError('', plain);
  for (const { path, code, message } of issues) {
    const error = (path.length > 0 ? path : ['']).map(String).reduce(childOf, root);
    error.constraints = { ...error.constraints, [code]: message };
  }
  return root.children;
}

function childOf({ children, value }: PropertyError, key: string): PropertyError {
  const known = children.find(({ property }) => property === key);
  const child = known ?? new PropertyError(key, readKey(Object(value) as object, key));
  if (!known) children.push(child);
  return child;
}
