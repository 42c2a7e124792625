import { isFailure, refuse, type Failure } from '../../../src/chain/failure.js';
import { wrongType } from '../../../src/chain/refusals.js';

/** Writes a JSON-safe value, and refuses one that `JSON.stringify` would silently turn into null or nothing. */
export function jsonTextOf(safe: unknown): string | Failure {
  if (isFailure(safe)) return safe;
  let isFinite = true as boolean;
  const text = JSON.stringify(safe, (_, value: unknown) => {
    if (typeof value === 'number') isFinite &&= Number.isFinite(value);
    return value;
  }) as string | undefined;
  if (!isFinite) return refuse('expected only finite numbers, as JSON has no others', { code: 'invalid_number' });
  return text ?? wrongType('a value that JSON can hold', safe);
}
