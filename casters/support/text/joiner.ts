import type { CastContext, CasterDefinition, FieldSite } from '../../../src/chain/contract.js';
import { isFailure } from '../../../src/chain/failure.js';
import { mapItems } from '../../../src/chain/items.js';
import { wrongType } from '../../../src/chain/refusals.js';
import { isList, isObject } from '../../../src/chain/values.js';
import { toJsonSafe } from '../../../src/engine/outbound/json-safe.js';
import { toText } from '../../Str.js';
import { TEXT } from './text.js';

/** A caster that writes a list as text. `finish` gets each item as text, and as its JSON-safe form. */
export function joiner(
  join: (texts: string[]) => string,
  finish: (text: string, item: unknown) => string = (text) => text,
): CasterDefinition<readonly unknown[], string> {
  const itemWriter =
    ({ direction }: FieldSite) =>
    (item: unknown, context: CastContext) => {
      const safe = isObject(item) ? toJsonSafe(item, context) : (item ?? '');
      if (isFailure(safe)) return safe;
      // On output a large number is what the field holds, and not an id that has lost digits on its way here.
      const isHeldNumber = direction === 'outbound' && typeof safe === 'number' && Number.isFinite(safe);
      const text = typeof safe === 'string' || isHeldNumber ? String(safe) : toText(safe);
      return typeof text === 'string' ? finish(text, safe) : text;
    };
  return {
    neverThrows: true,
    takesList: true,
    schema: { accepts: { type: 'array' }, gives: TEXT },
    compile(site) {
      const write = itemWriter(site);
      return (value, context) => {
        const texts = isList(value) ? mapItems(value, write, context) : wrongType('a list', value);
        return isFailure(texts) ? texts : join(texts as string[]);
      };
    },
  };
}
