import { CastTo, defineDto, Dto, FullDto, ImmutableDto, Integer, JsonDecode, Lazy } from 'castchain';
import { expect, test, vi } from 'vitest';
import { issue, thrownBy } from '../../support/cast.js';

function lazyClass(Base = FullDto) {
  const seen = vi.fn((value) => value);
  class Report extends Base {
    @Lazy() @CastTo(seen) @Integer() rows = 0;
  }
  return { Report, seen };
}

test.each([FullDto, ImmutableDto])('a Lazy field is cast once, on first read (%#)', (Base) => {
  const { Report, seen } = lazyClass(Base);
  const report = Report.fromArray({ rows: '5' });
  expect(report.touchedFields()).toEqual(['rows']);
  expect(seen).not.toHaveBeenCalled();
  expect([report.rows, report.rows, report.toJSON(), { ...report }]).toEqual([5, 5, { rows: 5 }, { rows: 5 }]);
  expect(seen).toHaveBeenCalledTimes(1);
});

test("bad input shows on read or export, as the sender's fault", () => {
  const report = lazyClass().Report.fromArray({ rows: 'x' });
  for (const read of [() => report.rows, () => report.toJSON()]) {
    expect(thrownBy(read)).toMatchObject({
      direction: 'inbound',
      issues: [{ path: ['rows'], code: 'invalid_number' }],
    });
  }
  report.rows = 1;
  expect(report.toJSON()).toEqual({ rows: 1 });
});

test('tryFromArray and the Standard Schema cast it at once', () => {
  const { Report } = lazyClass();
  expect(issue([Dto(Report)], { rows: 'x' }).path).toEqual(['value', 'rows']);
  expect(Report['~standard'].validate({ rows: 'x' }).issues).toHaveLength(1);
});

test('a clone keeps the pending input, and casts it for itself', () => {
  const { Report, seen } = lazyClass();
  const copy = Report.fromArray({ rows: '' }).clone();
  expect(seen).not.toHaveBeenCalled();
  expect(copy.rows).toBe(0);
  expect(seen.mock.calls[0][1].dto).toBe(copy);
});

test('a failed merge leaves a pending field pending, with its old input', () => {
  const Pair = defineDto({ late: [Lazy(), Integer()], other: [Integer()] }, { base: FullDto });
  const dto = Pair.fromArray({ late: '1', other: '2' });
  thrownBy(() => dto.fromArray({ late: '99', other: 'bad' }));
  expect(dto.late).toBe(1);
});

test('a clone has its own copy of the pending input', () => {
  const dto = defineDto({ data: [Lazy(), JsonDecode()] }, { base: FullDto }).fromArray({ data: { n: 1 } });
  const [first, second] = [dto.clone(), dto.clone()];
  first.data.n = 2;
  dto.data.n = 3;
  expect([first.data.n, second.data.n, dto.data.n]).toEqual([2, 1, 3]);
});
