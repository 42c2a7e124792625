import type { Failure } from '../../chain/failure.js';
import { hasMethod, isList, isPlainRecord, type Values } from '../../chain/values.js';
import type { Scope } from '../../engine/plan/types.js';
import { oncePer, withoutEmptyFiles } from './fields.js';
import { quickNester } from './layouts.js';
import { nameReaderOf, type Name } from './names.js';
import { nest } from './nest.js';

/** The values of a form, each with its key. */
export interface Pairs {
  forEach(visit: (value: unknown, key: string) => void): void;
}

const toolsOf = /* @__PURE__ */ oncePer((scope: Scope) => ({
  readName: nameReaderOf(scope),
  nestQuickly: quickNester(),
}));

/** Makes a record of a form's pairs. `only` keeps these keys and all under them. */
export function parseForm(pairs: Pairs, scope: Scope, only?: readonly string[]): Values | Failure {
  const { readName, nestQuickly } = toolsOf(scope);
  const names: Name[] = [];
  const values: unknown[] = [];
  let isPartlyNested = false;
  pairs.forEach((sent, key) => {
    const value = typeof sent === 'string' ? sent : withoutEmptyFiles(sent);
    if (value === undefined) return;
    const name = readName(key);
    if (name.isDropped || (only && !isKept(key, name, only))) return;
    if (typeof value !== 'string') isPartlyNested ||= isList(value) || isPlainRecord(value);
    names.push(name);
    values.push(value);
  });
  return (isPartlyNested ? undefined : nestQuickly(names, values)) ?? nest(names, values);
}

const isKept = (key: string, { dotted }: Name, only: readonly string[]) =>
  only.some((kept) => `${key}[`.startsWith(`${kept}[`) || (dotted && key.startsWith(`${kept}.`)));

/** A form's `forEach` is faster than its iterator, but a framework's own class may have only that. */
export const pairsIn = (form: Iterable<readonly [string, unknown]>): Pairs =>
  hasMethod(form, 'forEach') ? form : { forEach: (visit) => Array.from(form, ([key, value]) => visit(value, key)) };

/** The pairs of a query or form that a framework has already gathered by key. */
export const pairsOf = (record: Values): Pairs => ({
  forEach(visit) {
    for (const key of Object.keys(record)) {
      const value = record[key];
      if (isList(value) && key.includes('[]')) for (const one of value) visit(one, key);
      else visit(value, key);
    }
  },
});
