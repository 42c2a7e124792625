import { aStringList, expectArgument, type Rule } from '../../chain/options.js';
import type { Marks, Step } from '../../chain/step.js';
import type { FieldMarks } from './declarations.js';
import { stepFactory } from './decorator.js';

export function marker<Name extends string, Args extends unknown[]>(name: Name, mark: (...args: Args) => FieldMarks) {
  const factory = stepFactory(name, (args: Args) => ({ mark: () => mark(...args) }));
  return factory as (...args: Args) => Step<unknown, Marks<Name>, false>;
}

export type Names = [first: string, ...more: string[]];

export const someNames: Rule = [
  'one or more names',
  (names) => aStringList[1](names) && (names as string[]).length > 0,
];

/**
 * Lets the key be absent, which leaves the field unset. It does not allow null.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Optional() \@Trimmed() nickname?: string;
 * }
 */
export const Optional = /* @__PURE__ */ marker('Optional', () => ({ optional: true }));

/**
 * Allows null, which then skips the steps. Blank text that a caster refuses becomes null too.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Nullable() \@DateOnly() leftOn!: string | null;
 * }
 */
export const Nullable = /* @__PURE__ */ marker('Nullable', () => ({ nullable: true }));

/**
 * Makes every step after it run on output instead of on input.
 *
 * @example
 * class PostDto extends BaseDto {
 *   \@Split(',') \@Outbound() \@Join(',') tags!: string[];
 * }
 */
export const Outbound = /* @__PURE__ */ marker('Outbound', () => ({ outbound: true }));

/** Casts the field on its first read or export. `tryFromArray` still casts it at once. */
export const Lazy = /* @__PURE__ */ marker('Lazy', () => ({ lazy: true }));

/**
 * Reads the field from the first of these keys that is present. `'a.b'` is that literal key, else a path.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@MapFrom('e_mail') \@Trimmed() email!: string;
 * }
 */
export const MapFrom = /* @__PURE__ */ marker('MapFrom', (...keys: Names) => {
  expectArgument('its keys', keys, someNames);
  return { mapFrom: keys };
});

/**
 * Writes the field under this key. With null it is never exported, though `toEntity` still stores it.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@MapTo(null) \@Str() passwordHash!: string;
 * }
 */
export const MapTo = /* @__PURE__ */ marker('MapTo', (key: string | null) => {
  expectArgument('its key', key, ['text or null', (value) => value === null || typeof value === 'string']);
  return { mapTo: key };
});

/** Reads and writes the field only when the call's `groups` option names one of these. */
export const Groups = /* @__PURE__ */ marker('Groups', (...names: Names) => {
  expectArgument('its groups', names, someNames);
  return { groups: names };
});
