import type { CastContext } from '../../../src/chain/contract.js';
import type { Failure } from '../../../src/chain/failure.js';
import { DEFAULT_LOCALE, remembering } from '../../../src/chain/locales.js';
import { isDate } from '../../../src/chain/values.js';
import { isoText } from '../../../src/data/iso-text.js';
import { isInRange, MINUTE_MS } from './calendar.js';
import type { DateOptions } from './options.js';
import { dateReader } from './read.js';
import { formatWriter, offsetText } from './write-format.js';
import { zoneNamed } from './zones.js';

/** The way from a Date, or anything that reads as one, to text. */
export function dateWriter(
  { format, timeZone, locale, epoch }: DateOptions,
  isStrict = false,
): (value: unknown, context: CastContext) => string | Failure {
  const read = dateReader({ timeZone, locale, epoch }, isStrict);
  const writerFor = format === undefined ? undefined : remembering((tag) => formatWriter(format, tag));
  return (value, context) => {
    const date = isDate(value) && isInRange(value.getTime()) ? value : read(value, context);
    if (!isDate(date)) return date;
    const zone = timeZone ?? context.timeZone;
    if (writerFor) return writerFor(locale ?? context.locale ?? DEFAULT_LOCALE)(date.getTime(), zone ?? 'UTC');
    return zone === undefined ? isoText(date) : zonedIsoText(date, zone);
  };
}

function zonedIsoText(date: Date, timeZone: string): string {
  const { fixedOffset, offsetAt } = zoneNamed(timeZone);
  const offset = offsetAt(date.getTime());
  // ISO text has no room for the seconds of an offset from before standard time.
  if (fixedOffset === 0 || offset % MINUTE_MS !== 0) return isoText(date);
  return isoText(new Date(date.getTime() + offset)).slice(0, -1) + offsetText(offset, ':');
}
