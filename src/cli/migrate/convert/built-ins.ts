import type * as t from '@babel/types';
import { call, checks, main, object } from '../edit/code.js';
import { bare, is, textOf } from '../source/ast.js';
import { constantOf, expressionOf, isLeftOut, propertiesOf } from '../source/constants.js';
import { assert, strictStep, that } from './steps.js';
import { VALIDATORS } from './validators.js';

export type ValueType = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'other';

/** The arguments of a decorator before its options, as nodes and as text, and its `message` as an entry of options. */
export interface Given {
  readonly nodes: readonly (t.Node | undefined)[];
  readonly a: string;
  readonly b: string | undefined;
  readonly message: string | undefined;
}

export interface BuiltIn {
  /** How many arguments come before the options. */
  readonly arity: number;
  /** Undefined where only class-validator itself gives the same answers. */
  readonly steps: (given: Given) => string | string[] | undefined;
  /** It checks for this type, and so comes before the other checks. */
  readonly type?: ValueType;
  /** It passes this type only, though its steps take more. */
  readonly needs?: ValueType;
  readonly passesMissing?: boolean;
}

const bounded = (callee: string, ...entries: (string | false | undefined)[]) => call(callee, object(...entries));

/** A check whose step is this one, with the bounds that `bounds` writes. */
const within = (callee: string, arity: number, bounds: (given: Given) => string, needs?: ValueType): BuiltIn => ({
  arity,
  needs,
  steps: (given) => bounded(callee, bounds(given), given.message),
});

const RANGE = main('Assert.Range');
const SIZE = main('Assert.Length');
// Unlike `Assert.Length`, this takes no array, and counts an emoji's variation selector as class-validator does.
const LENGTH = checks('Is.Length');

const min = ({ a }: Given) => `min: ${a}`;
const max = ({ a }: Given) => `max: ${a}`;
const minAndMax = ({ a, b }: Given) => (b ? `min: ${a}, max: ${b}` : `min: ${a}`);

const typed = (type: ValueType, step: string, ...args: string[]): BuiltIn => ({
  arity: 0,
  type,
  steps: ({ message }) => strictStep(step, message, ...args),
});

const matching = (pattern: RegExp): BuiltIn => ({
  arity: 0,
  steps: ({ message }) => assert('Regex', message, String(pattern)),
});

/** A check that becomes `Assert.That`, with the test that `test` writes around its argument. */
const testing = (needs: ValueType, expected: string, test: (argument: string) => string): BuiltIn => ({
  arity: 1,
  needs,
  steps: ({ nodes: [node], a, message }) => {
    const isOperand = /Literal$|^Identifier$|^(?:Member|Call|Array)Expression$/.test(node?.type ?? '');
    return that(test(isOperand ? a : `(${a})`), expected, message);
  },
});

const kept = (arity: number): BuiltIn => ({ arity, steps: () => undefined });

const BUILT_INS: Readonly<Record<string, BuiltIn>> = {
  IsString: typed('string', 'Str'),
  IsInt: typed('number', 'Integer'),
  IsBoolean: typed('boolean', 'Bool'),
  IsArray: typed('array', 'Field', 'Array'),
  IsObject: typed('object', 'Field', 'Object'),
  IsNumber: { arity: 1, type: 'number', steps: numberSteps },
  IsEnum: { arity: 1, type: 'other', steps: ({ a, message }) => strictStep('Enum', message, a) },
  IsDate: {
    arity: 0,
    type: 'other',
    steps: ({ message }) => that('(value) => value instanceof Date && !isNaN(value.getTime())', 'a date', message),
  },

  IsDefined: { arity: 0, steps: ({ message }) => (message ? assert('NotIn', message, '[null]') : []) },
  // `Assert.NotEmpty` would also refuse spaces, `[]` and `{}`.
  IsNotEmpty: {
    arity: 0,
    steps: ({ message }) => assert('NotIn', message ?? "message: 'must not be empty'", "['', null]"),
  },
  IsEmpty: { arity: 0, passesMissing: true, steps: ({ message }) => assert('In', message, "['']") },
  Equals: { arity: 1, steps: scalar('In') },
  NotEquals: { arity: 1, passesMissing: true, steps: scalar('NotIn') },
  IsIn: { arity: 1, steps: choices('In') },
  IsNotIn: { arity: 1, passesMissing: true, steps: choices('NotIn') },

  Min: within(RANGE, 1, min, 'number'),
  Max: within(RANGE, 1, max, 'number'),
  IsPositive: within(RANGE, 0, () => 'above: 0', 'number'),
  IsNegative: within(RANGE, 0, () => 'below: 0', 'number'),
  IsDivisibleBy: testing('number', 'a whole multiple', (by) => `(value: number) => value % Math.trunc(${by}) === 0`),
  MinDate: { arity: 1, steps: dateBound('>=', 'a later date') },
  MaxDate: { arity: 1, steps: dateBound('<=', 'an earlier date') },

  MinLength: within(LENGTH, 1, min),
  MaxLength: within(LENGTH, 1, max),
  Length: within(LENGTH, 2, minAndMax),
  IsByteLength: within(checks('Is.ByteLength'), 2, minAndMax),
  Matches: { arity: 2, steps: patternSteps },
  Contains: testing('string', 'a required part', (part) => `(text: string) => text.includes(${part})`),
  NotContains: testing('string', 'no forbidden part', (part) => `(text: string) => !text.includes(${part})`),
  IsMilitaryTime: matching(/^([01]\d|2[0-3]):?[0-5]\d$/),
  IsFirebasePushId: matching(/^[\w-]{20}$/),
  IsRgbColor: {
    arity: 1,
    steps: ({ nodes: [percents], a, message }) =>
      bounded(checks('Is.RgbColor'), !isLeftOut(percents) && `includePercentValues: ${a}`, message),
  },

  ArrayNotEmpty: within(SIZE, 0, () => 'min: 1', 'array'),
  ArrayMinSize: within(SIZE, 1, min, 'array'),
  ArrayMaxSize: within(SIZE, 1, max, 'array'),
  ArrayContains: testing(
    'array',
    'the required items',
    (all) => `(items: unknown[]) => ${all}.every((item) => items.includes(item))`,
  ),
  ArrayNotContains: testing(
    'array',
    'no forbidden item',
    (all) => `(items: unknown[]) => !${all}.some((item) => items.includes(item))`,
  ),
  ArrayUnique: {
    arity: 1,
    needs: 'array',
    steps: ({ nodes: [by], message }) =>
      isLeftOut(by)
        ? that('(items: unknown[]) => new Set(items).size === items.length', 'no duplicates', message)
        : undefined,
  },
  IsNotEmptyObject: {
    arity: 1,
    needs: 'object',
    steps: ({ nodes: [options], message }) =>
      propertiesOf(options)?.size === 0
        ? that('(value: object) => Object.keys(value).length > 0', 'an object with a key', message)
        : undefined,
  },

  IsLatitude: kept(0),
  IsLongitude: kept(0),
  IsTimeZone: kept(0),
  IsPhoneNumber: kept(1),
  IsInstance: kept(1),
};

export function builtInNamed(name: string): BuiltIn | undefined {
  const validator = VALIDATORS.get(name);
  if (!validator) return Object.hasOwn(BUILT_INS, name) ? BUILT_INS[name] : undefined;
  return { arity: validator.arity, steps: (given) => validatorStep(validator.check, given) };
}

function validatorStep(check: string, { nodes, message }: Given): string | undefined {
  const isEmpty = (node: t.Node | undefined) =>
    isLeftOut(node) || constantOf(node) === null || (node && /^\{\s*\}$/.test(textOf(node)));
  const given = nodes.slice(0, nodes.findLastIndex((node) => !isEmpty(node)) + 1);
  // A list of versions is class-validator's own addition.
  if (check === 'UUID' && given[0] && !['string', 'number'].includes(typeof constantOf(given[0]))) return undefined;
  const args = given.map((node) => (isEmpty(node) || !node ? 'undefined' : textOf(node)));
  const last = given.at(-1);
  if (!message || !last || !is(expressionOf(last), 'ObjectExpression'))
    return call(checks(`Is.${check}`), ...args, object(message));
  const entries = is(last, 'ObjectExpression') ? last.properties.map(textOf) : [`...${textOf(last)}`];
  return call(checks(`Is.${check}`), ...args.slice(0, -1), object(...entries, message));
}

function numberSteps({ nodes: [given], message }: Given): string[] | undefined {
  const options = propertiesOf(given);
  if (!options || constantOf(options.get('allowNaN')) || constantOf(options.get('allowInfinity'))) return undefined;
  const places = constantOf(options.get('maxDecimalPlaces'));
  if (places === undefined) return [strictStep('Floating', message)];
  if (typeof places !== 'number') return undefined;
  const test = `(value: number) => Number(value.toFixed(${places})) === value`;
  return [strictStep('Floating', message), that(test, `at most ${places} decimal places`, message)];
}

function patternSteps({ nodes: [pattern], a, b, message }: Given): string {
  const isRegex = pattern && is(expressionOf(pattern), 'RegExpLiteral', 'NewExpression');
  return assert('Regex', message, isRegex ? a : call('new RegExp', a, b));
}

/** castchain compares objects by their content and needs at least one choice, where class-validator does neither. */
function choices(name: string): BuiltIn['steps'] {
  return ({ nodes: [given], a, message }) => {
    const values = constantOf(given);
    const isPlain = !Array.isArray(values) || (values.length > 0 && values.every(isScalar));
    return isPlain ? assert(name, message, a) : undefined;
  };
}

function scalar(name: string): BuiltIn['steps'] {
  return ({ nodes: [given], a, message }) =>
    isScalar(constantOf(given)) ? assert(name, message, `[${a}]`) : undefined;
}

const isScalar = (value: unknown) => value !== undefined && typeof value !== 'object';

function dateBound(operator: string, expected: string): BuiltIn['steps'] {
  return ({ nodes: [limit], a, message }) => {
    const node = limit && expressionOf(limit);
    // A date that is made in place was made once, when the class was loaded.
    if (is(node, 'NewExpression')) {
      const inRange = bounded(RANGE, `${operator === '>=' ? 'min' : 'max'}: ${a}`, message);
      return [that('(value) => value instanceof Date', 'a date', message), inRange];
    }
    if (!limit || !is(node, 'ArrowFunctionExpression') || is(node.body, 'BlockStatement')) return undefined;
    const date = node === bare(limit) ? textOf(node.body) : `${a}()`;
    return that(`(value) => value instanceof Date && value ${operator} ${date}`, expected, message);
  };
}
