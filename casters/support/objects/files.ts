import type { JsonSchema } from '../../../src/chain/step-schema.js';
import { isObject } from '../../../src/chain/values.js';

/** How OpenAPI describes an upload. */
export const FILE: JsonSchema = { type: 'string', format: 'binary' };

/** By its tag, so that a File from a polyfill or another realm counts too. */
export function isBlob(value: unknown): value is Blob {
  const tag: unknown = isObject(value) && (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  return tag === 'File' || tag === 'Blob';
}
