import { aLocale, aTimeZone } from '../../chain/locales.js';
import { aBoolean, anything, aStringList, oneOf } from '../../chain/options.js';

/** How field names are spelled outside: as they are, `firstName`, `first_name` or `first-name`. */
export type KeyType = 'default' | 'camel' | 'underscored' | 'dashed';

/** Options that apply in both directions. */
export interface CommonOptions {
  /** The groups whose fields are read and written, beside the fields that have none. */
  groups?: readonly string[];
  /** Anything that casters need. They get it as `context.data`. */
  context?: unknown;
  /** Reads and writes numbers and dates in this locale, unless the step names its own. */
  locale?: string;
  /** The zone of date text that names none, unless the step names its own. Default: UTC. */
  timeZone?: string;
}

/** Options of `fromArray` and the other ways in. */
export interface InboundOptions extends CommonOptions {
  /** The spelling of input keys. `'loose'` ignores case, spaces and punctuation, for spreadsheet headers. */
  keyType?: KeyType | 'loose';
  /** Whether keys that match no field are dropped (the default) or reported. */
  unknownKeys?: 'ignore' | 'reject';
  /** For PATCH: nothing is required and no default applies. A nested DTO that is sent must be whole. */
  partial?: boolean;
}

/** Options of `toOutboundArray` and the other ways out. */
export interface OutboundOptions<Name extends string = string> extends CommonOptions {
  /** The spelling of output keys. */
  keyType?: KeyType;
  /** Writes only these fields. */
  fields?: readonly Name[];
  /** Writes only touched fields. */
  touched?: boolean;
}

/** Defaults for calls in either direction, for `DtoOptions` and `configure`. */
export interface DefaultOptions extends InboundOptions, Omit<OutboundOptions, 'keyType'> {}

export const OPTION_RULES = {
  keyType: oneOf('default', 'camel', 'underscored', 'dashed', 'loose'),
  unknownKeys: oneOf('ignore', 'reject'),
  partial: aBoolean,
  groups: aStringList,
  context: anything,
  locale: aLocale,
  timeZone: aTimeZone,
  fields: aStringList,
  touched: aBoolean,
};

/** Written out, so that every result has one shape and an undefined option counts as not given. */
export function mergeOptions(weaker: DefaultOptions, stronger: DefaultOptions): DefaultOptions {
  return {
    keyType: stronger.keyType ?? weaker.keyType,
    unknownKeys: stronger.unknownKeys ?? weaker.unknownKeys,
    partial: stronger.partial ?? weaker.partial,
    groups: stronger.groups ?? weaker.groups,
    context: stronger.context === undefined ? weaker.context : stronger.context,
    locale: stronger.locale ?? weaker.locale,
    timeZone: stronger.timeZone ?? weaker.timeZone,
    fields: stronger.fields ?? weaker.fields,
    touched: stronger.touched ?? weaker.touched,
  };
}
