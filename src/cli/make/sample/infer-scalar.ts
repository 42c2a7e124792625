import { DateTime, defineDto } from '../../../index.js';
import type { BuiltIn } from '../model.js';

// Text with no time or zone, or finer than a millisecond, would not come back from a Date as the same moment.
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3}0*)?)?(?:Z|[+-]\d\d:?\d\d)$/;

const DateProbe = defineDto({ value: [DateTime()] });

/** The one type that holds all the values without loss, if there is one. */
export function scalarKindOf(values: readonly unknown[]): BuiltIn | undefined {
  if (values.every((value) => typeof value === 'boolean')) return 'bool';
  if (values.every((value) => typeof value === 'string')) return values.every(isTimestamp) ? 'date' : 'string';
  if (values.every(Number.isInteger)) return 'int';
  return values.every(Number.isFinite) ? 'float' : undefined;
}

export function isOversized(value: unknown): boolean {
  return value === Infinity || value === -Infinity;
}

function isTimestamp(value: string): boolean {
  return TIMESTAMP.test(value) && DateProbe.tryFromArray({ value }).ok;
}
