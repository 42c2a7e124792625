import type { CastFn, FieldSite } from '../../src/chain/contract.js';
import { mapItems } from '../../src/chain/items.js';
import { protect } from '../../src/chain/protect.js';
import { isList } from '../../src/chain/values.js';

/** Applies users' code to a value, or to each element of a list. Null skips it. */
export function perElement(cast: CastFn, name: string, site: FieldSite): CastFn {
  const safe = protect(cast, name, site);
  const one: CastFn = (value, context) => (value === null ? null : safe(value, context));
  return (value, context) => (isList(value) ? mapItems(value, one, context) : one(value, context));
}
