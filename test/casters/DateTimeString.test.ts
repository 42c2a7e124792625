import { BaseDto, DateTime, DateTimeString, Outbound } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test('the output is text, and the instance still holds the Date', () => {
  class Event extends BaseDto {
    @DateTime() @Outbound() @DateTimeString('yyyy-MM-dd') day;
    @DateTime() @DateTime('dd.MM.yyyy', { outbound: true }) again;
  }
  const event = Event.fromArray({ day: '2024-05-06T23:00Z', again: '2024-05-06' });
  expect(event.toOutboundArray()).toEqual({ day: '2024-05-06', again: '06.05.2024' });
  expect(event.day).toEqual(new Date('2024-05-06T23:00Z'));
});

test('writes in a zone and a locale', () => {
  const date = new Date('2024-05-06T23:00Z');
  expect(cast([DateTimeString()], date)).toBe('2024-05-06T23:00:00.000Z');
  expect(cast([DateTimeString({ timeZone: 'Europe/Athens' })], date)).toBe('2024-05-07T02:00:00.000+03:00');
  expect(cast([DateTimeString('d. MMMM HH:mm')], date, { locale: 'de', timeZone: 'UTC+2' })).toBe('7. Mai 01:00');
});

test('refuses what is no date', () => {
  expect(issue([DateTimeString()], new Date(NaN)).code).toBe('invalid_date');
});
