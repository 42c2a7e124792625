import 'reflect-metadata';
import { lineageOf, type AnyClass, type Values } from '../../chain/values.js';
import { API_PROPERTY, API_PROPERTY_NAMES, PLUGIN_FACTORY } from '../../data/swagger-keys.js';
import type { Part } from './source.js';

type Descriptions = Record<string, Values>;

/** Copies what the compiler and other decorators recorded for the kept fields: emitted types and Swagger's descriptions. */
export function carryMetadata({ Class, kept }: Part, Derived: AnyClass, isPartial: boolean): void {
  const [from, to] = [Class.prototype as object, Derived.prototype as object];
  const adjust = (description: Values) => ({ ...description, ...(isPartial && { required: false }) });
  for (const field of kept.keys()) {
    for (const key of Reflect.getMetadataKeys(from, field)) {
      const value = Reflect.getMetadata(key, from, field) as Values;
      Reflect.defineMetadata(key, key === API_PROPERTY ? adjust(value) : value, to, field);
    }
  }

  const listed = (target: object) => (Reflect.getMetadata(API_PROPERTY_NAMES, target) ?? []) as string[];
  const names = listed(from).filter((name) => kept.has(name.slice(':'.length)));
  if (names.length > 0) Reflect.defineMetadata(API_PROPERTY_NAMES, [...listed(to), ...names], to);

  const factories = lineageOf(Class).reverse().flatMap(pluginFactoryOf);
  if (factories.length === 0) return;
  const [ofEarlierParts] = pluginFactoryOf(Derived);
  const factory = (): Descriptions => {
    const described = factories.flatMap((describe) => Object.entries(describe())).filter(([field]) => kept.has(field));
    return { ...ofEarlierParts?.(), ...Object.fromEntries(described.map(([field, one]) => [field, adjust(one)])) };
  };
  Reflect.set(Derived, PLUGIN_FACTORY, factory);
}

function pluginFactoryOf(Class: AnyClass): (() => Descriptions)[] {
  return Object.hasOwn(Class, PLUGIN_FACTORY)
    ? [(Reflect.get(Class, PLUGIN_FACTORY) as () => Descriptions).bind(Class)]
    : [];
}
