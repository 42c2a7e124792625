import { CastingError } from 'castchain';
import { readCsv } from 'castchain/csv';
import { expect } from 'vitest';
import { summary } from '../support/cast.js';

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Each row as its line, and then its fields or its issues. */
export async function rowsOf(Class, source, options = undefined) {
  const rows = await collect(readCsv(Class, source, options));
  return rows.map(({ line, value, issues }) => [line, value ? { ...value } : summary(issues)]);
}

/** The error for a file that cannot be read. */
export async function faultOf(Class, source, options = undefined) {
  const error = await rowsOf(Class, source, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CastingError);
  expect(error.issues).toMatchObject([{ code: 'invalid_csv', path: [] }]);
  return error;
}
