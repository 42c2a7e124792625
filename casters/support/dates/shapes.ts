import { hourOfDay, offsetFrom } from './calendar.js';
import { Fields, millisecondsOf, readingFrom, type Reading } from './reading.js';

const MONTHS =
  /* @__PURE__ */ 'january february march april may june july august september october november december'.split(' ');
const WEEKDAYS = /* @__PURE__ */ 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
// The names that RFC 2822 defines. Any other, such as IST, means several zones.
const ZONE_HOURS: Partial<Record<string, number>> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};

function compileShapes() {
  const clock = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?: ?(?<half>[ap])\.?m\.?)?`;
  const offset = String.raw`(?:utc|gmt)?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d)(?::(?<seconds>\d\d))?)?(?: [a-z]{3,5})?`;
  const time = String.raw`(?:t|,? (?:at )?)${clock}(?: ?(?:${offset}|(?<zone>[a-z]{1,3})))?(?: \([^()]*\))?`;
  const weekday = String.raw`(?:(?<weekday>[a-z]{3,9})\.?,? )?`;
  const day = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
  const monthName = String.raw`(?<name>[a-z]{3,9})\.?`;
  const shape = (date: string) => new RegExp(`^${date}(?:${time})?$`);
  return {
    unambiguous: [
      shape(String.raw`(?<year>\d{4})(?<mark>[-/])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`),
      shape(String.raw`${weekday}${monthName} ${day},? (?<year>\d{4})`),
      shape(String.raw`${weekday}${day}[ -]${monthName},?[ -](?<year>\d{4})`),
    ],
    byOrder: {
      'day month year': shape(String.raw`(?<day>\d\d?)[./-] ?(?<month>\d\d?)[./-] ?(?<year>\d{4})\.?`),
      'month day year': shape(String.raw`(?<month>\d\d?)[./-] ?(?<day>\d\d?)[./-] ?(?<year>\d{4})\.?`),
      'year month day': shape(String.raw`(?<year>\d{4})\. ?(?<month>\d\d?)\. ?(?<day>\d\d?)\.?`),
    } as Partial<Record<string, RegExp>>,
    timeAtEnd: new RegExp(`${time}$`),
  };
}

/** The shapes of date text that need no format. Each may end in a time. They match text in lower case. */
export const SHAPES = /* @__PURE__ */ compileShapes();

type Groups = Partial<Record<string, string>>;

export function readShape(shape: RegExp | undefined, lower: string): Reading | undefined {
  const groups: Groups | undefined = shape?.exec(lower)?.groups;
  const fields = groups && clockFields(groups);
  if (!fields) return undefined;
  const { name, weekday } = groups;
  fields.year = Number(groups.year);
  fields.month = name === undefined ? Number(groups.month) : numberOf(name, MONTHS);
  fields.day = Number(groups.day);
  fields.weekday = weekday === undefined ? undefined : numberOf(weekday, WEEKDAYS);
  return (name !== undefined && fields.month === 0) || fields.weekday === 0 ? undefined : readingFrom(fields);
}

const numberOf = (name: string, names: readonly string[]) => names.findIndex((full) => full.startsWith(name)) + 1;

/** The time of a shape. Nothing if it names a zone that is unknown. */
export function clockFields(groups: Groups): Fields | undefined {
  const fields = new Fields();
  if (groups.hour === undefined) return fields;
  const { hour, minute, second, fraction, half, zone, sign } = groups;
  fields.hour = half === undefined ? Number(hour) : hourOfDay(Number(hour), half === 'p');
  fields.minute = Number(minute);
  fields.second = Number(second ?? 0);
  if (fraction !== undefined) fields.millisecond = millisecondsOf(fraction);
  if (sign !== undefined) fields.offset = offsetFrom(sign, groups.hours, groups.minutes, groups.seconds);
  if (zone === undefined) return fields;
  const hours = ZONE_HOURS[zone];
  if (hours === undefined) return undefined;
  fields.offset = hours * 3_600_000;
  return fields;
}
