import { locating } from '../chain/errors.js';
import { refuse } from '../chain/failure.js';
import { aBoolean, checkOptions } from '../chain/options.js';
import { readKey, type DtoClass, type Values } from '../chain/values.js';
import { fromArray } from '../engine/inbound/from-array.js';
import { copyDto } from '../engine/instance/copy.js';
import { touchedFieldsOf } from '../engine/instance/touched.js';
import { callOf } from '../engine/plan/context.js';
import { planOf, planOfInstance } from '../engine/plan/plan.js';
import { orThrow, report, walkOrThrow } from '../engine/plan/report.js';
import type { InboundOptions, KeyType, OutboundOptions } from '../engine/settings/options.js';
import { validationRulesOf, type FieldRules } from '../schema/validation-rules.js';
import { assign, fieldOf, readAt, type FieldName } from './access.js';
import { BaseDto } from './BaseDto.js';
import { storeDto } from './serialize.js';
import { restoreText } from './unserialize.js';

/** The options of `fromUnserialized`. A stored field that the class no longer has is refused unless they say so. */
export type UnserializeOptions = Pick<InboundOptions, 'unknownKeys' | 'context'>;

/** What `FullDto` and `ImmutableDto` share: everything that leaves the instance as it is. */
export class RecordDto extends BaseDto {
  /** `fromArray` with unknown keys rejected. */
  static create<T extends object>(this: DtoClass<T>, input: unknown = {}, options?: InboundOptions): T {
    return fromArray(this, input, { ...options, unknownKeys: options?.unknownKeys ?? 'reject' });
  }

  /** The same as `create`. */
  static createFromArray<T extends object>(this: DtoClass<T>, input: unknown, options?: InboundOptions): T {
    return RecordDto.create.call<DtoClass<T>, [unknown, InboundOptions?], T>(this, input ?? null, options);
  }

  /** Restores what `serialize` wrote. No chain and no hook runs, so give it only text that you stored. */
  static fromUnserialized<T extends object>(this: DtoClass<T>, text: string, options?: UnserializeOptions): T {
    return walkOrThrow((call) => restoreText(call, text), callOf(planOf(this), options)) as T;
  }

  /** For each field, any of `required`, `minLength`, `maxLength`, `min`, `max` and `pattern`. */
  static validationRules(this: DtoClass): Record<string, FieldRules> {
    return validationRulesOf(this);
  }

  /** A field's value. An unknown name throws, with the nearest one. */
  get<Name extends FieldName<this>>(name: Name): this[Name];
  /** A field's value, by its name as a key type spells it. */
  get(name: string, keyType: KeyType): unknown;
  get(name: string, keyType?: KeyType): unknown {
    return readKey(this, fieldOf(this, name, keyType).name);
  }

  /** A field's value, or a `CastingError` if it is null or unset. */
  getOrFail<Name extends FieldName<this>>(name: Name): NonNullable<this[Name]>;
  /** The same, by its name as a key type spells it. */
  getOrFail(name: string, keyType: KeyType): unknown;
  getOrFail(name: string, keyType?: KeyType): unknown {
    const field = fieldOf(this, name, keyType);
    const value =
      readKey(this, field.name) ?? report(undefined, field, name, refuse('has no value', { code: 'required' }));
    return orThrow(value, callOf(planOfInstance(this)), 'outbound');
  }

  /** Whether a field holds a value: it is neither null nor unset. */
  has(name: FieldName<this>): boolean;
  /** The same, by its name as a key type spells it. */
  has(name: string, keyType: KeyType): boolean;
  has(name: string, keyType?: KeyType): boolean {
    return (readKey(this, fieldOf(this, name, keyType).name) ?? null) !== null;
  }

  /** A deep copy with one field changed. The value is finished and typed, so no chain runs. */
  with<Name extends FieldName<this>>(name: Name, value: this[Name]): this {
    return walkOrThrow(
      () => copyDto(this, 1, (copy) => assign(copy, name, value)),
      callOf(planOfInstance(this)),
      'outbound',
    ) as this;
  }

  /** The value at a path such as `'items.0.sku'` or `['items', 0, 'sku']`, or `fallback` if it is null or missing. */
  read(path: string | readonly (string | number)[], fallback?: unknown): unknown {
    const value = readAt(this, path);
    return value === undefined || (value === null && fallback !== undefined) ? fallback : value;
  }

  /** The names of all fields, in the order of declaration. */
  fields(): string[] {
    return planOfInstance(this).fields.map(({ name }) => name);
  }

  /** The fields that input supplied, `set` or `with` wrote, or that differ from a new instance's. */
  touchedFields(): string[] {
    return touchedFieldsOf(this, planOfInstance(this)).map(({ name }) => name);
  }

  /** The same as `toOutboundArray`. */
  toArray(options?: OutboundOptions): Values {
    return this.toOutboundArray(options);
  }

  /** The output of the touched fields alone. */
  touchedToArray(options?: OutboundOptions): Values {
    return this.toOutboundArray({ ...options, touched: true });
  }

  /** A deep copy. No chain and no hook runs. */
  clone(): this {
    return walkOrThrow(() => copyDto(this), callOf(planOfInstance(this)), 'outbound') as this;
  }

  /** JSON of the touched fields that `fromUnserialized` restores exactly. What it could not restore, it refuses. */
  serialize(
    options: { /** Stores secret and encrypted fields, in the clear. */ revealSecrets?: boolean } = {},
  ): string {
    const plan = planOfInstance(this);
    locating(plan, 'serialize', () => checkOptions(options, { revealSecrets: aBoolean }));
    const call = callOf(plan, undefined, { revealsSecrets: options.revealSecrets === true });
    return JSON.stringify(walkOrThrow(() => storeDto(call, this), call, 'outbound'));
  }

  /** The output of the touched fields, as JSON. */
  override toString(): string {
    return JSON.stringify(this.touchedToArray());
  }

  /** For each field, any of `required`, `minLength`, `maxLength`, `min`, `max` and `pattern`. */
  validationRules(): Record<string, FieldRules> {
    return validationRulesOf(planOfInstance(this).Class);
  }
}
