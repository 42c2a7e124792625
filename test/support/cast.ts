import { CastingError, defineDto, DtoConfigError } from 'castchain';
import { expect } from 'vitest';

/** A class with one field, `value`. */
export const dtoWith = (steps, options = {}) => defineDto({ value: steps }, options);

export const cast = (steps, value, options = undefined) => dtoWith(steps).fromArray({ value }, options).value;

export const output = (steps, value, options = undefined) =>
  dtoWith(steps).fromArray({ value }, options).toOutboundArray(options).value;

export function issues(steps, value, options = undefined) {
  const result = dtoWith(steps).tryFromArray({ value }, options);
  expect(result.ok, 'the value should be refused').toBe(false);
  return result.issues;
}

export function issue(steps, value, options = undefined) {
  const all = issues(steps, value, options);
  expect(all).toHaveLength(1);
  return all[0];
}

/** Each issue as `path: code`. */
export const summary = (all) => all.map(({ path, code }) => `${path.join('.')}: ${code}`);

export function thrownBy(run, Type = CastingError) {
  let thrown;
  try {
    run();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(Type);
  return thrown;
}

export const configError = (run) => thrownBy(run, DtoConfigError).message;

/** The message of the mistake in these steps. */
export const mistake = (steps, value = 'x') => configError(() => cast(steps, value));
