import { DateTime, type LocaleOptions } from 'luxon';
import type { CastContext } from '../../../src/chain/contract.js';
import type { Failure } from '../../../src/chain/failure.js';
import { DEFAULT_LOCALE, remembering } from '../../../src/chain/locales.js';
import { isDate } from '../../../src/chain/values.js';
import { isoText } from '../../../src/data/iso-text.js';
import { isInRange } from './calendar.js';
import type { DateOptions } from './options.js';
import { dateReader } from './read.js';

/** Spelled out, so that an application's `Settings` of luxon change nothing. */
const styleOf = /* @__PURE__ */ remembering((locale): LocaleOptions => {
  const { numberingSystem } = new Intl.NumberFormat(locale).resolvedOptions();
  return { locale, numberingSystem, outputCalendar: 'gregory' };
});

export function dateWriter(
  { format, timeZone, locale, epoch }: DateOptions,
  isStrict = false,
): (value: unknown, context: CastContext) => string | Failure {
  const read = dateReader({ timeZone, locale, epoch }, isStrict);
  return (value, context) => {
    const date = isDate(value) && isInRange(value.getTime()) ? value : read(value, context);
    if (!isDate(date)) return date;
    const zone = timeZone ?? context.timeZone;
    if (format === undefined && zone === undefined) return isoText(date);
    const zoned = DateTime.fromJSDate(date, { zone: zone ?? 'utc' });
    // ISO text has no room for the seconds of an offset from before standard time.
    if (format === undefined) return (Number.isInteger(zoned.offset) && zoned.toISO()) || isoText(date);
    return zoned.reconfigure(styleOf(locale ?? context.locale ?? DEFAULT_LOCALE)).toFormat(format);
  };
}
