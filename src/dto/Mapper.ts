import { locating } from '../chain/errors.js';
import { aStringList, expectArgument } from '../chain/options.js';
import type { DtoClass } from '../chain/values.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { fromSource } from './sources.js';

/** The fluent form of `from`. Each call gives a new mapper, so a half-built one can be reused. */
export class Mapper {
  private constructor(
    private readonly source: unknown,
    private readonly options: InboundOptions = {},
    private readonly keys?: readonly string[],
  ) {}

  /** Starts from any source that `from` takes. */
  static map(source: unknown): Mapper {
    return new Mapper(source);
  }

  /** `false` rejects the source's keys that match no field. */
  ignoreMissing(ignore = true): Mapper {
    return new Mapper(this.source, { ...this.options, unknownKeys: ignore ? 'ignore' : 'reject' }, this.keys);
  }

  /** Says how the source spells its keys. */
  withKeyType(keyType: InboundOptions['keyType']): Mapper {
    return new Mapper(this.source, { ...this.options, keyType }, this.keys);
  }

  /** Reads only these keys, spelled as the source spells them. */
  only(sourceKeys: readonly string[]): Mapper {
    locating(undefined, 'Mapper.only', () => expectArgument('its keys', sourceKeys, aStringList));
    return new Mapper(this.source, this.options, sourceKeys);
  }

  /** Casts the source into any decorated class, or throws a `CastingError`. */
  to<T extends object>(Class: DtoClass<T>, options?: InboundOptions): T {
    return fromSource(Class, this.source, { ...this.options, ...options }, this.keys);
  }
}
