import { DtoConfigError } from '../chain/errors.js';
import type { DtoClass, Values } from '../chain/values.js';
import { declarationToChange } from '../engine/declare/declarations.js';
import { fromArray, loadRoot, tryFromArray } from '../engine/inbound/from-array.js';
import { toEntity, type EntityOptions } from '../engine/outbound/to-entity.js';
import { toOutboundArray } from '../engine/outbound/to-outbound-array.js';
import type { CastResult } from '../engine/plan/report.js';
import type { InboundOptions, OutboundOptions } from '../engine/settings/options.js';
import { tryAsync } from '../engine/waiting/cast-async.js';
import { standardOf, toStandardResult, type AsyncDtoSchema, type DtoSchema } from '../schema/standard.js';
import type { WithInput } from './form/values.js';
import { fromSource, loadGatheredForm, tryFromForm } from './sources.js';

/** The options of `schema`. */
export interface SchemaOptions extends InboundOptions {
  /** The input is a query or form: keys such as `a[0].b` nest, and an input that was left empty counts as blank. */
  form?: boolean;
}

/**
 * The small base class. "Array" in its method names means a keyed record, a plain object.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Trimmed() name!: string;
 * }
 * const user = UserDto.fromArray({ name: ' Ada ' });
 * user.toOutboundArray(); // { name: 'Ada' }
 */
export class BaseDto {
  /** Takes no data, since initializers would overwrite it. Use `fromArray`. */
  constructor(data?: never) {
    if (data !== undefined) throw constructedWithData(new.target.name);
  }

  /** Casts a record into a new instance, or throws one `CastingError` with every issue. */
  static fromArray<T extends object>(this: DtoClass<T>, input: unknown, options?: InboundOptions): T {
    return fromArray(this, input, options);
  }

  /**
   * Casts a record into a new instance. Bad input gives issues and throws nothing.
   *
   * @example
   * const result = UserDto.tryFromArray(body);
   * if (!result.ok) return response.status(400).json(result.issues);
   */
  static tryFromArray<T extends object>(this: DtoClass<T>, input: unknown, options?: InboundOptions): CastResult<T> {
    return tryFromArray(this, input, options);
  }

  /** Casts a record, JSON text, another DTO, an object with `toArray` or `toJSON`, a Map, a query or a form. */
  static from<T extends object>(this: DtoClass<T>, source: unknown, options?: InboundOptions): T {
    return fromSource(this, source, options);
  }

  /** The class as a Standard Schema that waits for its steps. */
  static schema<T extends object>(
    this: DtoClass<T>,
    options: SchemaOptions & { async: true },
  ): AsyncDtoSchema<T> & WithInput<T, true>;
  /** The class as a Standard Schema whose output type is this very class. */
  static schema<T extends object>(
    this: DtoClass<T>,
    options?: SchemaOptions & { async?: false },
  ): DtoSchema<T> & WithInput<T, false>;
  static schema<T extends object>(
    this: DtoClass<T>,
    { form, async, ...options }: SchemaOptions & { async?: boolean } = {},
  ) {
    const given = Object.keys(options).length > 0 ? options : undefined;
    const standard = standardOf(this, (value) => (form ? tryFromForm : tryFromArray)(this, value, given), given);
    const validate = async (value: unknown) =>
      value instanceof this
        ? { value }
        : toStandardResult(await tryAsync(this, (call) => (form ? loadGatheredForm : loadRoot)(call, value), given));
    const schema = { '~standard': async ? { ...standard, validate } : standard, withInput: (): unknown => schema };
    return schema;
  }

  /** Makes the class itself a Standard Schema. For an inferred output type use `schema()`. */
  static get '~standard'(): DtoSchema<BaseDto>['~standard'] {
    return standardOf(this, (value) => tryFromArray(this, value));
  }

  /** Runs the outbound chains and gives a JSON-safe record. */
  toOutboundArray(options?: OutboundOptions): Values {
    return toOutboundArray(this, options);
  }

  /** Runs the outbound chains and writes the results to a new or given entity, for storage. */
  toEntity<Entity extends object>(target: (new () => Entity) | Entity, options?: EntityOptions): Entity {
    return toEntity(this, target, options);
  }

  /** Makes `JSON.stringify` use the outbound chains. */
  toJSON(): Values {
    return this.toOutboundArray();
  }

  /** A hook that runs once every field is cast. Return `fail(...)` to refuse the instance. */
  postLoad?(): unknown;

  /** A hook that runs on the record about to leave. Change it, or return another. */
  preOutput?(record: Values): unknown;
}

// A subclass is a DTO even without fields, as the member of a union may be.
declarationToChange(BaseDto.prototype);

function constructedWithData(className: string): DtoConfigError {
  const message = `new cannot take data, since initializers run after it. Write ${className}.fromArray(data).`;
  return new DtoConfigError(message, { className });
}
