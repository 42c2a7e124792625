const DAY_MS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;
const YEAR_1 = -62_135_596_800_000;
const YEAR_10000 = 253_402_300_800_000;

const [DASH, T, COLON, POINT, Z] = [0x2d, 0x54, 0x3a, 0x2e, 0x5a] as const;
const tens = (number: number) => 0x30 + ((number / 10) | 0);
const ones = (number: number) => 0x30 + (number % 10);

/** The same text as `toISOString`, which takes several times as long. */
export function isoText(date: Date): string {
  const instant = date.getTime();
  if (!(instant >= YEAR_1 && instant < YEAR_10000)) return date.toISOString();
  const days = Math.floor(instant / DAY_MS) | 0;
  const time = (instant - days * DAY_MS) | 0;

  // Years that start in March end in their leap day, so the months before it follow one pattern.
  const quarterDays = 4 * (days + DAYS_FROM_MARCH_OF_YEAR_0) + 3;
  const centuries = (quarterDays / DAYS_IN_400_YEARS) | 0;
  const inCentury = (quarterDays % DAYS_IN_400_YEARS) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = centuries * 100 + ((inCentury / 1461) | 0) + (fromMarch < 10 ? 0 : 1);

  const century = (year / 100) | 0;
  const years = year % 100;
  const hour = (time / 3_600_000) | 0;
  const minute = ((time / 60_000) | 0) % 60;
  const second = ((time / 1000) | 0) % 60;
  const hundredths = ((time % 1000) / 10) | 0;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(years), ones(years), DASH, tens(month), ones(month), DASH, tens(day), ones(day),
    T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON, tens(second), ones(second),
    POINT, tens(hundredths), ones(hundredths), ones(time), Z,
  );
}
