import {
  ArrayFromCsv,
  BaseDto,
  buildCasterChain,
  CastTo,
  defineCaster,
  defineModifier,
  fail,
  getCasterMetadata,
  Integer,
  isFailure,
  joinFailures,
  JsonEncode,
  Nullable,
  PerItem,
  pipe,
  toJsonSchema,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, issues, output, summary } from '../support/cast.js';

class Percent {
  schema = { accepts: { type: 'string' }, gives: { type: 'number' } };
  cast(value, [scale = 100]) {
    return /^\d+%$/.test(value) ? parseInt(value) / scale : fail('expected a percentage', { code: 'not_percent' });
  }
}

/** Applies one step to both ends of a pair. */
class BothEnds {
  modify(queue, chain, site) {
    const castEnd = buildCasterChain(queue.take(1), site);
    return pipe(
      chain,
      (pair, context) => {
        const ends = pair.map((end) => castEnd(end, context));
        const failed = ends.reduce(
          (all, end, index) => (isFailure(end) ? joinFailures(all, end.at(index)) : all),
          undefined,
        );
        return failed ?? ends;
      },
      site.nullable,
    );
  }
}

const Percentage = defineCaster('Percentage', Percent);
const Pair = defineModifier('Pair', BothEnds);

test('a caster class and a modifier become decorators like the built-ins', () => {
  class Span extends BaseDto {
    @ArrayFromCsv('-') @Pair() @Percentage(10) range;
  }
  expect(Span.fromArray({ range: '10%-20%' }).range).toEqual([1, 2]);
  expect(Span.tryFromArray({ range: 'a-b' }).issues).toEqual(
    [0, 1].map((index) => ({
      path: ['range', index],
      code: 'not_percent',
      message: 'expected a percentage',
      dto: 'Span',
      field: 'range',
    })),
  );
  expect(getCasterMetadata(Span).fields.range.inbound[1]).toEqual({
    name: 'Pair',
    args: [],
    steps: [{ name: 'Percentage', args: [10] }],
  });
});

test('they nest in built-in modifiers, run outbound and state a schema', () => {
  expect(cast([PerItem(1), Pair(), Integer(), JsonEncode()], [['1', '2']])).toBe('[[1,2]]');
  expect(output([Percentage({ outbound: true })], '50%')).toBe(0.5);
  expect(toJsonSchema(dtoWith([Percentage()])).properties.value).toEqual({ type: 'number' });
  expect(issue([Pair(), Integer()], 5).code).toBe('cast_failed');
});

test('a definition can accept null, see its site and act in both directions', () => {
  const sites = [];
  const Flag = defineCaster('Flag', () => ({
    acceptsNull: true,
    compile(site) {
      sites.push(`${site.className}.${site.field} ${site.direction}`);
      return (value) => value !== null;
    },
    reverse: () => (flag) => (flag ? 'Y' : 'N'),
  }));
  expect(output([Nullable(), Flag()], null)).toBe('N');
  expect(sites).toEqual(['Dto.value inbound']);
});

test('one failure may be returned many times', () => {
  const refusal = fail('no');
  expect(summary(issues([PerItem(), CastTo(() => refusal)], [1, 2]))).toEqual(['value.0: invalid', 'value.1: invalid']);
});

test("a caster's own fromArray reports under the field's path", () => {
  expect(issue([CastTo((value) => dtoWith([Integer()]).fromArray({ value }))], 'x')).toMatchObject({
    path: ['value', 'value'],
    code: 'invalid_number',
  });
});

test('a caster that returns nothing leaves no field silently unset', () => {
  expect(issue([CastTo(() => {})], 1).code).toBe('required');
});
