import {
  DateTime,
  defineDto,
  Dto,
  Field,
  FullDto,
  Integer,
  MapTo,
  Secret,
  Str,
  toJsonSchema,
  Trimmed,
  Tuple,
  Wrap,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, issues, summary, thrownBy } from '../support/cast.js';

const pair = [Tuple([Trimmed(), Wrap([Trimmed(), Integer()])])];

test('casts each position with its own step, and reports each', () => {
  expect(cast(pair, [' a ', ' 1 '])).toEqual(['a', 1]);
  expect(summary(issues(pair, [null, 'x']))).toEqual(['value.0: invalid_type', 'value.1: invalid_number']);
});

test('takes a list of exactly that length', () => {
  expect(issue(pair, ['a', 1, 2])).toMatchObject({
    code: 'invalid_length',
    message: 'expected exactly 2 items',
    params: { min: 2, max: 2, bound: 'max' },
  });
  expect([issue(pair, ['a']).params.bound, issue(pair, 'a1').code]).toEqual(['min', 'invalid_type']);
});

test('each position leaves by its own step, and is stored', () => {
  const User = defineDto({ name: [Str()], hash: [MapTo(null), Str()] });
  const Class = dtoWith([Tuple([Dto(User), Field(Secret), DateTime()])], { base: FullDto });
  const dto = Class.fromArray({ value: [{ name: 'a', hash: 'h' }, 's', 0] });
  const output = { value: [{ name: 'a' }, '***', '1970-01-01T00:00:00.000Z'] };
  expect(Class.fromUnserialized(dto.clone().serialize({ revealSecrets: true })).toJSON()).toEqual(output);
  expect(dto.with('value', [{ name: 'a', hash: 'h' }, 's', new Date(0)]).toJSON()).toEqual(output);
  expect(thrownBy(() => dto.with('value', [{ hash: 'h' }]).toJSON()).direction).toBe('outbound');
});

test.each([
  ['draft-2020-12', { prefixItems: [{ type: 'string' }, { type: 'integer' }] }],
  ['draft-07', { items: [{ type: 'string' }, { type: 'integer' }] }],
  ['openapi-3.0', { items: { anyOf: [{ type: 'string' }, { type: 'integer' }] } }],
])('its schema in %s', (target, positions) => {
  expect(toJsonSchema(dtoWith(pair), { target }).properties.value).toEqual({
    type: 'array',
    minItems: 2,
    maxItems: 2,
    ...positions,
  });
});
