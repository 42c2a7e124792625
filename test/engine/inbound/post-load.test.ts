import { ArrayOf, BaseDto, defineDto, fail, Integer, MapFrom, Optional } from 'castchain';
import { expect, test } from 'vitest';
import { summary } from '../../support/cast.js';

class Trip extends BaseDto {
  @Integer() endDate;
  @Optional() @MapFrom('seat', 'place.seat') @Integer() seatNumber;
  @Optional() @ArrayOf(defineDto({ stopName: [Optional()] })) allStops;
  static verdict;
  postLoad() {
    return Trip.verdict;
  }
}

function issuesOf(verdict, input, keyType) {
  Trip.verdict = verdict;
  return summary(Trip.tryFromArray(input, { keyType }).issues ?? []);
}

test('a list of failures gives all of them, and one without any is no refusal', () => {
  expect(
    issuesOf([fail('a', { code: 'a' }), undefined, fail('b', { code: 'b' }).at('endDate')], { endDate: 1 }),
  ).toEqual([': a', 'endDate: b']);
  expect(issuesOf([], { endDate: 1 })).toEqual([]);
});

test('a field that it names is reported under the key that was sent', () => {
  const at = (...path) => path.reduceRight((failure, key) => failure.at(key), fail('no'));
  expect(issuesOf(at('endDate'), { end_date: 1 }, 'underscored')).toEqual(['end_date: invalid']);
  expect(issuesOf(at('endDate'), { 'END DATE': 1 }, 'loose')).toEqual(['END DATE: invalid']);
  expect(issuesOf(at('seatNumber'), { endDate: 1, place: { seat: 1 } })).toEqual(['place.seat: invalid']);
  expect(issuesOf([at('seatNumber'), at('other')], { endDate: 1 })).toEqual(['seat: invalid', 'other: invalid']);
  expect(issuesOf(at('allStops', 0, 'stopName'), { 'end-date': 1, 'all-stops': [{}] }, 'dashed')).toEqual([
    'all-stops.0.stop-name: invalid',
  ]);
});
