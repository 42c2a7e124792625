import type { CastFn, StrictForm } from '../../../src/chain/contract.js';
import { aLocale, aTimeZone } from '../../../src/chain/locales.js';
import { aBoolean, oneOf, readArguments, type Rule } from '../../../src/chain/options.js';
import type { StrictOptions } from '../../../src/chain/step.js';
import type { JsonSchema } from '../../../src/chain/step-schema.js';
import { isBlank, isDate } from '../../../src/chain/values.js';
import { checkFormat } from './format.js';

export type Epoch = 's' | 'ms' | 'excel';

/** The options of the casters that read or write dates. */
export interface DateOptions extends StrictOptions {
  /** A luxon format, such as `'dd.MM.yyyy'`. */
  format?: string;
  /** The zone of text that names none, and of formatted text. Default: UTC. `'system'` is the machine's zone. */
  timeZone?: string;
  /** The language of month names and, without a format, the order of day and month. */
  locale?: string;
  /** What a number counts: Unix seconds, which is the default, Unix milliseconds, or the days of a spreadsheet. */
  epoch?: Epoch;
}

export type DateLike = Date | string | number;

export const ISO_TEXT: JsonSchema = { type: 'string', format: 'date-time' };

const aFormat: Rule = ["a luxon format, such as 'dd.MM.yyyy'", (value) => typeof value === 'string' && !isBlank(value)];

export function readDateOptions<Options extends DateOptions>(
  format: string | Options | undefined,
  given: Options | undefined,
  ownRules?: Record<Exclude<keyof Options, keyof DateOptions>, Rule>,
): Options {
  const rules = { format: aFormat, timeZone: aTimeZone, locale: aLocale, epoch: oneOf('s', 'ms', 'excel') };
  const options = readArguments<DateOptions>('format', format, given, { ...rules, ...ownRules, strict: aBoolean });
  if (options.format !== undefined) checkFormat(options.format);
  return options as Options;
}

/** The JSON types of text and of a count from the epoch. */
export const textOrCount = (epoch: Epoch | undefined): JsonSchema => ({
  type: ['string', epoch === 'excel' ? 'number' : 'integer'],
});

/** Under `strict`, a date caster takes a number only with `epoch`, and reads with `cast`. */
export function strictDates({ epoch }: DateOptions, cast: CastFn): StrictForm {
  return {
    expected: 'a date',
    takes: (value) => typeof value === 'string' || isDate(value) || (typeof value === 'number' && epoch !== undefined),
    accepts: epoch === undefined ? { type: 'string' } : textOrCount(epoch),
    cast,
    textCode: 'invalid_date',
    isForInput: true,
  };
}
