import { refuse } from '../../src/chain/failure.js';
import { descend } from '../../src/chain/node.js';
import { aString, expectArgument, oneOf, readOptions } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { isDate, isObject, readKey } from '../../src/chain/values.js';
import { isEqual } from '../../src/data/equality.js';
import { Secret } from '../../src/data/secret.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { CROSS_FIELD } from '../../src/engine/inbound/cross-field.js';
import { isPartialIn } from '../../src/engine/inbound/slots.js';
import { inputKeysOf } from '../../src/engine/plan/keys.js';
import { fieldNamed } from '../../src/engine/plan/plan.js';
import { scopeOfField } from '../../src/engine/plan/scope.js';
import type { Context, Field } from '../../src/engine/plan/types.js';
import { compareDecimals } from '../support/numbers/decimals.js';

const OPERATORS = {
  '==': { words: 'the same value as', holds: (order: number) => order === 0 },
  '!=': { words: 'another value than', holds: (order: number) => order !== 0 },
  '<': { words: 'a value below', holds: (order: number) => order < 0 },
  '<=': { words: 'a value no higher than', holds: (order: number) => order <= 0 },
  '>': { words: 'a value above', holds: (order: number) => order > 0 },
  '>=': { words: 'a value no lower than', holds: (order: number) => order >= 0 },
};

type Operator = keyof typeof OPERATORS;

type Factory = <IsOutbound extends boolean = false>(
  operator: Operator,
  field: string,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, Unchanged, IsOutbound>;

/**
 * Checks the value against another field, which is cast first.
 *
 * @example
 * class StayDto extends BaseDto {
 *   \@DateOnly() arrival!: string;
 *   \@DateOnly() \@Assert.Compare('>', 'arrival') departure!: string;
 * }
 */
export const Compare = /* @__PURE__ */ defineCaster<Factory>('Assert.Compare', (operator, name, options) => {
  expectArgument('its operator', operator, oneOf(...Object.keys(OPERATORS)));
  expectArgument('its field', name, aString);
  readOptions(options, {});
  const { words, holds } = OPERATORS[operator];
  const isEquality = operator === '==' || operator === '!=';
  return {
    keepsType: true,
    refusesNull: true,
    schema: {},
    marks: { ...CROSS_FIELD, dependsOn: [name] },
    compile: (site) => (value, context) => {
      if (value === null) return wrongType('a value', value);
      const { dto, scope } = context as Context;
      const otherField = fieldNamed(scope.plan, name);
      const refusal = (hint = '', reason?: string) => {
        const [key = name] = inputKeysOf(otherField, scopeOfField(scope, otherField).options);
        const params = { operator, other: key, reason, expected: isEquality ? undefined : momentKindOf(value) };
        return refuse(`expected ${words} ${key}${hint}`, { code: 'comparison_failed', params, value });
      };
      const other = readKey(dto, name);
      if (
        other === undefined &&
        site.direction === 'inbound' &&
        !scope.options.merge &&
        isPartialIn(otherField, scope)
      ) {
        return refusal(', which must be sent too', 'not_sent');
      }
      if (other === undefined || other === null) return operator === '==' ? refusal() : value;
      // Other text, such as a password, is equal only letter for letter.
      const isByOrder =
        !isEquality || typeof value !== 'string' || [otherField, fieldNamed(scope.plan, site.field)].some(holdsDecimal);
      const order = isByOrder ? orderOf(value, other) : undefined;
      if (order === undefined && !isEquality) return wrongType(`a value that can be ordered against ${name}`, value);
      return holds(order ?? Number(!isEqual(revealed(value), revealed(other)))) ? value : refusal();
    },
  };
});

const revealed = (value: unknown) => (value instanceof Secret ? value.reveal() : value);
const holdsDecimal = ({ inbound }: Field) => descend(inbound).some(({ name }) => name === 'DecimalText');

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]\d{1,3})?$/;
const DAY_OR_TIME = [/^\d{4}-\d\d-\d\d$/, /^\d\d:\d\d:\d\d(?:\.\d+)?$/];

/** Lets a message say "after" where it would say "greater than". */
function momentKindOf(value: unknown): string | undefined {
  if (typeof value !== 'string') return isDate(value) ? 'date' : undefined;
  return ['date', 'time'][DAY_OR_TIME.findIndex((shape) => shape.test(value))];
}

/** Negative where `one` comes first. Nothing for values that have no common order. */
function orderOf(one: unknown, other: unknown): number | undefined {
  if (isDate(one) && isDate(other)) return one.getTime() - other.getTime();
  const [first, second] = [one, other].map((value) => (isObject(value) ? '' : String(value))) as [string, string];
  if (DAY_OR_TIME.some((shape) => shape.test(first) && shape.test(second))) return orderOfText(first, second);
  return DECIMAL.test(first) && DECIMAL.test(second) ? compareDecimals(first, second) : undefined;
}

const orderOfText = (one: string, other: string) => Number(one > other) - Number(one < other);
