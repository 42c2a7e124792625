import { DtoConfigError } from '../../chain/errors.js';
import type { Values } from '../../chain/values.js';
import { HOOKS } from '../../engine/declare/declarations.js';
import type { Part } from './source.js';

/** The methods and accessors of a derived class. */
export type Members = Map<PropertyKey, PropertyDescriptor>;

const GAP = Symbol.for('castchain.gap');

export const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });

/** Stands for a method that cannot be carried over. The class is refused until a subclass defines it. */
export function gap(reason: string): PropertyDescriptor {
  const refuse = () => {
    throw new DtoConfigError(reason);
  };
  return method(Object.assign(refuse, { [GAP]: reason }));
}

export function reasonOfGap(value: unknown): string | undefined {
  return typeof value === 'function' ? (value as { [GAP]?: string })[GAP] : undefined;
}

/** Why an instance still lacks methods. No getter runs. */
export function gapsIn(sample: object, members: Members): string[] {
  const names = [...HOOKS, ...[...members].flatMap(([name, { value }]) => (reasonOfGap(value) ? [name] : []))];
  return names.flatMap((name) => reasonOfGap((sample as Values)[name as string]) ?? []);
}

export function lostHook(hook: string, { name }: Part): PropertyDescriptor {
  return gap(
    `${name} has a ${hook}, which may read fields that this class lacks. Extend this class and define ${hook}: ` +
      `it may be empty, or call ${name}.prototype.${hook}.`,
  );
}

/** All but the accessors of the fields that were left out. The methods that steps name may call any of the others. */
export function membersOf({ members, fields, kept }: Part): Members {
  return new Map([...members].filter(([name]) => kept.has(name as string) || !fields.has(name as string)));
}

/** Whether the code of a method or an accessor has `this.name` in it. */
export function usesMember({ value, get, set }: Values, name: string): boolean {
  const uses = [value, get, set].flatMap((code) =>
    typeof code === 'function'
      ? (Function.prototype.toString.call(code).match(/\bthis\.[\p{ID_Continue}$]+/gu) ?? [])
      : [],
  );
  return uses.includes(`this.${name}`);
}
