import type { ArgumentMetadata } from '@nestjs/common';
import { refuse } from '../../chain/failure.js';
import { mapItems } from '../../chain/items.js';
import { paramsOf } from '../../chain/refusals.js';
import { isList, isPlainRecord, kindOf, type AnyClass, type DtoClass } from '../../chain/values.js';
import { isDtoClass } from '../../engine/declare/declarations.js';
import { loadRoot } from '../../engine/inbound/from-array.js';
import type { Call } from '../../engine/plan/types.js';
import { wasIntercepted } from './bodies.js';

const ITEM_CLASS = Symbol.for('castchain.nest.itemClass');

export const LIST_ADVICE =
  'The type of its items is lost at run time: write @ListBody(ItemDto), or give it a pipe such as ParseArrayPipe.';

/** The parameter type that `Item[]` would have, if the compiler kept the type of the items. */
export function listTypeOf(Item: DtoClass): AnyClass {
  return Object.defineProperties(class {}, { name: { value: `${Item.name}List` }, [ITEM_CLASS]: { value: Item } });
}

export function itemClassOf(Type: unknown): DtoClass | undefined {
  return typeof Type === 'function' ? (Reflect.get(Type, ITEM_CLASS) as DtoClass | undefined) : undefined;
}

/** The DTO class that a parameter of this type is cast to, whole or item by item. */
export function dtoClassOf(Type: unknown): DtoClass | undefined {
  return itemClassOf(Type) ?? (isDtoClass(Type) ? Type : undefined);
}

/** Casts each item that is not ready yet. The path of an issue starts with the item's index. */
export function loadList(call: Call, list: unknown, isReady: (item: unknown) => boolean): object {
  if (isList(list)) return mapItems(list, (item) => (isReady(item) ? item : loadRoot(call, item)), undefined);
  return refuse(`expected a list, got ${kindOf(list)}`, { code: 'invalid_type', params: paramsOf('a list') });
}

/** A pipe cannot see whether a `ParseArrayPipe` comes after it, so only the interceptor can refuse a route. */
export function uncheckedListWarning(
  value: unknown,
  { metatype, type, data }: ArgumentMetadata,
  transport: string | undefined,
): string | undefined {
  if (type !== 'body' || metatype !== Array || value === undefined) return undefined;
  if (transport === 'http' || wasIntercepted(value)) return undefined;
  if (!data && !transport) {
    return `A @Body() typed as a list was NOT checked. ${LIST_ADVICE} Register CastInterceptor to have such routes refused.`;
  }
  if (!isList(value) || !value.flat().some(isPlainRecord)) return undefined;
  return (
    `The list of objects in ${data ? `"${data}"` : 'a payload'} was NOT checked, since the type of its items is ` +
    'lost at run time. Declare a DTO that holds the list, with @ArrayOf(ItemDto).'
  );
}
