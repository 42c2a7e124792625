import { TimeOnly, toJsonSchema } from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, mistake } from '../support/cast.js';

test.each([
  ['9:05', '09:05:00'],
  [' 09:05:30 ', '09:05:30'],
  ['9:05 pm', '21:05:00'],
  ['9:05\u202FPM', '21:05:00'],
  ['9 p.m.', '21:00:00'],
  ['12:00am', '00:00:00'],
  ['12:30 pm', '12:30:00'],
  ['23:59:59.000', '23:59:59'],
  ['10:00:00.250000', '10:00:00.25'],
])('reads %j', (value, expected) => {
  expect(cast([TimeOnly()], value)).toBe(expected);
  expect(expected).toMatch(new RegExp(toJsonSchema(dtoWith([TimeOnly()]), { io: 'output' }).properties.value.pattern));
});

test.each([
  ...[
    '9',
    '24:00',
    '9:60',
    '9:5',
    '23:59:60',
    '13:30 am',
    '0:30 pm',
    '9.05',
    '09:05Z',
    '09:05+02:00',
    '2024-03-10T09:05',
  ].map((text) => [text, 'invalid_date']),
  ['', 'blank'],
  [905, 'invalid_type'],
  [new Date(0), 'invalid_type'],
  [null, 'invalid_type'],
])('refuses %j', (value, code) => {
  expect(issue([TimeOnly()], value)).toMatchObject({ code, params: { expected: 'time' } });
});

test('holds a time to its bounds', () => {
  const steps = [TimeOnly({ min: '9:00', max: '5 pm' })];
  expect([cast(steps, '09:00:00'), cast(steps, '17:00')]).toEqual(['09:00:00', '17:00:00']);
  expect(issue(steps, '17:00:00.5')).toMatchObject({
    code: 'out_of_range',
    message: 'expected a time from 09:00:00 to 17:00:00',
    params: { expected: 'time', min: '09:00:00', max: '17:00:00', bound: 'max' },
  });
  expect(mistake([TimeOnly({ min: 'noon' })])).toContain("a time such as '09:00'");
});

test('strict takes only ISO text', () => {
  expect(cast([TimeOnly({ strict: true })], '09:05')).toBe('09:05:00');
  for (const value of ['9:05', '09:05 pm', ''])
    expect(issue([TimeOnly()], value, { strict: true }).code).toBe('invalid_date');
});
