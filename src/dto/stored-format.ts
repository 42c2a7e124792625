import type { HeldType } from '../chain/contract.js';
import { dtoNameOf, isDtoClass } from '../engine/declare/declarations.js';
import type { Field } from '../engine/plan/types.js';

// What `serialize` writes is stored by users, and every later release must open it. Add kinds; never change one.
// docs/reference/stored-format.md describes them, and test/dto/stored-fixtures.json holds released text.

/** A value that JSON has no word for. */
export interface Tagged {
  readonly $: string;
  /** Which of the field's declared types it is, where there is a choice. */
  readonly as?: string | undefined;
  readonly value?: unknown;
  /** A union's tag that was sent as a number or a boolean. */
  readonly tag?: unknown;
  /** The DTO was loaded with `deepPartial`. */
  readonly patch?: unknown;
}

/** The value of an `undefined` whose field belongs to a group that was not loaded. */
export const UNLOADED = 'unloaded';

export type DeclaredKind = 'dto' | 'object';

export const nameOf = (held: HeldType) => held.key ?? (held.type && dtoNameOf(held.type));

/** The field's own types of one kind. Stored text can choose among no others. */
export function declaredTypes(field: Field, kind: DeclaredKind): HeldType[] {
  const ofKind = field.holds.filter((held) => (kind === 'dto' ? isDtoClass(held.type) : held.rebuild !== undefined));
  return ofKind.filter(
    (held, index) => ofKind.findIndex(({ type, key }) => type === held.type && key === held.key) === index,
  );
}

export function findDeclared(field: Field, kind: DeclaredKind, name: unknown): HeldType | undefined {
  const types = declaredTypes(field, kind);
  const named = types.filter((held) => (name === undefined ? held.key === undefined : nameOf(held) === name));
  // The text may be older than the class's `name` option.
  const matching = named.length > 0 ? named : types.filter(({ key, type }) => key === undefined && type?.name === name);
  return matching.length === 1 ? matching[0] : undefined;
}

/** Node's Buffer, where there is one. */
export const NodeBuffer = (globalThis as { Buffer?: { from(bytes: Uint8Array): Uint8Array } }).Buffer;
