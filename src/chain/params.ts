import type { Params } from './issue.js';
import { isDate, isList, isPlainRecord, readKey, type Values } from './values.js';

/** Params as an issue shows them: a copy, with bigints and Dates as text. */
export function jsonParams(params: Params): Params {
  for (const name in params) if (!isJsonScalar(params[name])) return converted(params);
  return { ...params };
}

function converted(params: Params): Params {
  const copy: Values = {};
  for (const name in params) if (params[name] !== undefined) copy[name] = toJson(params[name]);
  return copy;
}

export const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

function toJson(value: unknown): unknown {
  if (value === null || isJsonScalar(value)) return value;
  if (isList(value)) return value.map(toJson);
  if (isPlainRecord(value)) return jsonParams(value);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a value object states its own text
  return isDate(value) ? value.toJSON() : String(value);
}

/** Fills in `{min}` and the like. A name that is no param stays as it was written. */
export function fillIn(template: string, params: Params = {}): string {
  return template.replace(/\{(\w+)\}/g, (written, name: string) => {
    const value = readKey(params, name);
    return value === undefined ? written : [toJson(value)].flat().map(String).join(', ');
  });
}
