import fc from 'fast-check';
import { dtoWith } from '../support/cast.js';

export const [MINUTE, DAY] = [60_000, 86_400_000];

/** One class for each step and format, so that later runs meet what earlier ones cached. */
const classes = new Map();
export function run(Step, format, value, options = {}) {
  if (!classes.has(Step)) classes.set(Step, new Map());
  const byFormat = classes.get(Step);
  if (!byFormat.has(format)) byFormat.set(format, dtoWith([Step(format)]));
  return byFormat.get(format).tryFromArray({ value }, options).value?.value;
}

/** Changes of the clocks: by an hour, by half an hour, at midnight, by a whole day, and twice in one week. */
export const CHANGES = [
  ['Europe/Berlin', '2024-03-31T01:00Z', '2024-10-27T01:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z', '2024-10-05T15:30Z'],
  ['America/St_Johns', '2024-03-10T05:30Z', '2010-11-07T02:31Z'],
  ['America/Sao_Paulo', '2018-11-04T03:00Z', '2019-02-17T02:00Z'],
  ['Asia/Kathmandu', '1985-12-31T18:30Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
  ['America/Recife', '2000-10-08T03:00Z', '2000-10-15T02:00Z'],
].flatMap(([timeZone, ...instants]) => instants.map((instant) => ({ timeZone, instant: Date.parse(instant) })));

export const nearChange = fc
  .tuple(
    fc.constantFrom(...CHANGES),
    fc.oneof(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -400, max: 400 })),
    fc.constantFrom(0, 0, -1, 1234),
  )
  .map(([{ timeZone, instant }, quarters, rest]) => ({ timeZone, instant: instant + quarters * 15 * MINUTE + rest }));
export const anyTime = fc.record({
  timeZone: fc.constantFrom('UTC', 'UTC+5:30', 'utc-3', 'Etc/UTC', 'Asia/Kolkata', 'America/New_York'),
  instant: fc.integer({ min: Date.UTC(1962, 0), max: Date.UTC(2060, 0) }),
});
export const moment = fc.oneof(nearChange, anyTime);
