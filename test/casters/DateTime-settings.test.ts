import { DateTime, DateTimeString } from 'castchain';
import { Settings } from 'luxon';
import { expect, test } from 'vitest';
import { dtoWith } from '../support/cast.js';

const SETTINGS = {
  defaultZone: 'Asia/Tokyo',
  defaultLocale: 'fr',
  defaultNumberingSystem: 'arab',
  defaultOutputCalendar: 'islamic',
  defaultWeekSettings: { firstDay: 3, minimalDays: 7, weekend: [1] },
  twoDigitCutoffYear: 10,
  throwOnInvalid: true,
  now: () => Date.UTC(2031, 0, 1),
};

const CASES = [
  [DateTime('d MMMM yyyy'), '6 May 2024', new Date('2024-05-06')],
  [DateTime('DDD', { locale: 'de' }), '6. Mai 2024', new Date('2024-05-06')],
  [DateTime('dd.MM.yy'), '06.05.24', new Date('2024-05-06')],
  [DateTime(), 'Monday, 06-May-24 08:00:00 GMT', new Date('2024-05-06T08:00Z')],
  [DateTime(), '2024-W19-1', new Date('2024-05-06')],
  [DateTime(), '2024-10-27T02:30[Europe/Paris]', new Date('2024-10-27T00:30Z')],
  [DateTime(), '20230231', 'expected a date and time that exist'],
  [DateTime(), 'Mon, nothing', 'expected a date, such as 2024-03-10 or 2024-03-10T14:30:00Z'],
  [DateTimeString('d MMMM yyyy HH'), '2024-05-06', '6 May 2024 00'],
  [DateTimeString('DDD', { locale: 'de', timeZone: 'UTC+2' }), '2024-05-06', '6. Mai 2024'],
  [DateTimeString('iiii n, kkkk W'), '2024-05-06', '2024 19, 2024 19'],
];

test.each(Object.entries(SETTINGS))("an application's luxon setting %s changes nothing, and is kept", (name, value) => {
  const before = Settings[name];
  Settings[name] = value;
  const set = Settings[name];
  try {
    for (const [step, sent, expected] of CASES) {
      const result = dtoWith([step]).tryFromArray({ value: sent });
      expect(result.value?.value ?? result.issues[0].message).toEqual(expected);
    }
    expect(Settings[name]).toEqual(set);
  } finally {
    Settings[name] = before;
  }
});
