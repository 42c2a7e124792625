import type { Messages } from '../../chain/issue.js';
import { aLocale, aTimeZone } from '../../chain/locales.js';
import { aBoolean, aFunction, anything, aStringList, oneOf } from '../../chain/options.js';
import type { Values } from '../../chain/values.js';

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
  /** Words the issues, for example with a catalog from `castchain/messages`. A step's own `message` beats it. */
  messages?: Messages;
}

/** Options of `fromArray` and the other ways in. */
export interface InboundOptions extends CommonOptions {
  /** The spelling of input keys. `'loose'` ignores case, spaces and punctuation, for spreadsheet headers. */
  keyType?: KeyType | 'loose';
  /** Whether keys that match no field are dropped (the default) or reported. */
  unknownKeys?: 'ignore' | 'reject';
  /** For PATCH: nothing is required and no default applies. A nested DTO that is sent must be whole. */
  partial?: boolean;
  /** Like `partial`, and nested DTOs are partial too. Items of lists stay whole. */
  deepPartial?: boolean;
  /** Values must arrive with their JSON type, so `'1'` is no number. It does not apply to forms, queries and CSV. */
  strict?: boolean;
  /** With `'absent'`, blank text counts as not sent, on every field. With `'keep'` (the default) the steps decide. */
  blank?: 'absent' | 'keep';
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
export interface DefaultOptions extends InboundOptions, Omit<OutboundOptions, 'keyType'> {
  /** With `false`, `toEntity` assigns properties and never calls a method such as `setTags()`. */
  setters?: boolean;
}

/** The options of `DtoOptions`. */
export interface ClassOptions extends DefaultOptions {
  /** Names the class in issues, schemas and stored text, whatever a minifier makes of it. Subclasses do not inherit it. */
  name?: string;
}

export const OPTION_RULES = {
  keyType: oneOf('default', 'camel', 'underscored', 'dashed', 'loose'),
  unknownKeys: oneOf('ignore', 'reject'),
  partial: aBoolean,
  deepPartial: aBoolean,
  strict: aBoolean,
  blank: oneOf('absent', 'keep'),
  messages: aFunction,
  groups: aStringList,
  context: anything,
  locale: aLocale,
  timeZone: aTimeZone,
  fields: aStringList,
  touched: aBoolean,
  setters: aBoolean,
};

const OPTION_NAMES = /* @__PURE__ */ Object.keys(OPTION_RULES) as (keyof DefaultOptions)[];

const NO_OPTIONS = /* @__PURE__ */ Object.fromEntries(/* @__PURE__ */ OPTION_NAMES.map((name) => [name, undefined]));

/** Later layers are stronger. An option that is undefined counts as not given, and every result has one shape. */
export function mergeOptions(...layers: (DefaultOptions | undefined)[]): DefaultOptions {
  const merged: Values = { ...NO_OPTIONS };
  for (const layer of layers)
    if (layer) for (const name of OPTION_NAMES) if (layer[name] !== undefined) merged[name] = layer[name];
  return merged;
}
