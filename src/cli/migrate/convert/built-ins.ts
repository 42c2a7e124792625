import type * as t from '@babel/types';
import { call, checks, main, object } from '../edit/code.js';
import { bare, is, textOf } from '../source/ast.js';
import { constantOf, expressionOf, isLeftOut, propertiesOf } from '../source/constants.js';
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
  /** Its verdict on a constant, given the first argument. Without one, only empty text is known to fail. */
  readonly passes?: (value: never, argument: never) => boolean;
}

const STRICT = 'strict: true';

export const strictStep = (name: string, message?: string, ...args: string[]): string =>
  call(main(name), ...args, object(STRICT, message));

const assert = (name: string, message: string | undefined, ...args: string[]) =>
  call(main(`Assert.${name}`), ...args, object(message));

const bounded = (callee: string, ...entries: (string | false | undefined)[]) => call(callee, object(...entries));
const range = (bound: string, message?: string) => bounded(main('Assert.Range'), bound, message);
const size = (bound: string, message?: string) => bounded(main('Assert.Length'), bound, message);
const length = (...entries: (string | false | undefined)[]) => bounded(checks('Is.Length'), ...entries);

const that = (test: string, expected: string, message?: string) =>
  call(main('Assert.That'), test, message ? object(message) : `'expected ${expected}'`);

/** Text that can stand before a dot or beside an operator. */
function operand(node: t.Node | undefined): string {
  const text = node ? textOf(node) : 'undefined';
  return /Literal$|^Identifier$|^(?:Member|Call|Array)Expression$/.test(node?.type ?? '') ? text : `(${text})`;
}

const typed = (type: ValueType, step: string, ...args: string[]): BuiltIn => ({
  arity: 0,
  type,
  steps: ({ message }) => strictStep(step, message, ...args),
});

const bound = (steps: BuiltIn['steps'], passes: BuiltIn['passes'], needs?: ValueType, arity = 1): BuiltIn => ({
  arity,
  steps,
  passes,
  needs,
});

const anything = () => true;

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

  IsDefined: bound(({ message }) => (message ? assert('NotIn', message, '[null]') : []), anything, undefined, 0),
  IsNotEmpty: { arity: 0, steps: ({ message }) => assert('NotEmpty', message) },
  IsEmpty: {
    arity: 0,
    passesMissing: true,
    passes: (value) => value === '',
    steps: ({ message }) => assert('In', message, "['']"),
  },
  Equals: { arity: 1, passes: (value, other) => value === other, steps: scalar('In') },
  NotEquals: { arity: 1, passesMissing: true, passes: (value, other) => value !== other, steps: scalar('NotIn') },
  IsIn: bound(choices('In'), (value, all: unknown[]) => all.includes(value)),
  IsNotIn: { ...bound(choices('NotIn'), (value, all: unknown[]) => !all.includes(value)), passesMissing: true },

  Min: bound(
    ({ a, message }) => range(`min: ${a}`, message),
    (value, min) => value >= min,
    'number',
  ),
  Max: bound(
    ({ a, message }) => range(`max: ${a}`, message),
    (value, max) => value <= max,
    'number',
  ),
  IsPositive: bound(
    ({ message }) => range('above: 0', message),
    (value: number) => value > 0,
    'number',
    0,
  ),
  IsNegative: bound(
    ({ message }) => range('below: 0', message),
    (value: number) => value < 0,
    'number',
    0,
  ),
  IsDivisibleBy: {
    arity: 1,
    needs: 'number',
    steps: ({ nodes: [by], message }) => {
      const divisor = constantOf(by);
      if (typeof divisor !== 'number' || !Number.isInteger(divisor)) return undefined;
      return that(`(value: number) => value % ${divisor} === 0`, `a multiple of ${divisor}`, message);
    },
  },
  MinDate: { arity: 1, steps: dateBound('>=', 'a later date') },
  MaxDate: { arity: 1, steps: dateBound('<=', 'an earlier date') },

  MinLength: bound(
    ({ a, message }) => length(`min: ${a}`, message),
    (text: string, min) => text.length >= min,
  ),
  MaxLength: bound(
    ({ a, message }) => length(`max: ${a}`, message),
    (text: string, max) => text.length <= max,
  ),
  Length: bound(
    ({ a, b, message }) => length(`min: ${a}`, b && `max: ${b}`, message),
    (text: string, min) => text.length >= min,
    undefined,
    2,
  ),
  IsByteLength: {
    arity: 2,
    steps: ({ a, b, message }) => bounded(checks('Is.ByteLength'), `min: ${a}`, b && `max: ${b}`, message),
  },
  Matches: { arity: 2, steps: patternSteps },
  Contains: {
    arity: 1,
    needs: 'string',
    steps: ({ a, message }) => that(`(text: string) => text.includes(${a})`, 'a required part', message),
  },
  NotContains: bound(
    ({ a, message }) => that(`(text: string) => !text.includes(${a})`, 'no forbidden part', message),
    anything,
    'string',
  ),
  IsMilitaryTime: {
    arity: 0,
    steps: ({ message }) => assert('Regex', message, String.raw`/^([01]\d|2[0-3]):?[0-5]\d$/`),
  },
  IsFirebasePushId: { arity: 0, steps: ({ message }) => assert('Regex', message, String.raw`/^[\w-]{20}$/`) },
  IsRgbColor: {
    arity: 1,
    steps: ({ nodes: [percents], a, message }) =>
      bounded(checks('Is.RgbColor'), !isLeftOut(percents) && `includePercentValues: ${a}`, message),
  },

  ArrayNotEmpty: bound(
    ({ message }) => size('min: 1', message),
    (items: unknown[]) => items.length > 0,
    'array',
    0,
  ),
  ArrayMinSize: bound(
    ({ a, message }) => size(`min: ${a}`, message),
    (items: unknown[], min) => items.length >= min,
    'array',
  ),
  ArrayMaxSize: bound(
    ({ a, message }) => size(`max: ${a}`, message),
    (items: unknown[], max) => items.length <= max,
    'array',
  ),
  ArrayContains: bound(
    membership('every', 'items.includes(item)', 'the required items'),
    (items: unknown[]) => items.length > 0,
    'array',
  ),
  ArrayNotContains: bound(membership('every', '!items.includes(item)', 'no forbidden item'), anything, 'array'),
  ArrayUnique: {
    arity: 1,
    needs: 'array',
    steps: ({ nodes: [by], message }) => (isLeftOut(by) ? assert('Unique', message) : undefined),
  },
  IsNotEmptyObject: {
    arity: 1,
    needs: 'object',
    passes: (value: object) => Object.keys(value).length > 0,
    steps: ({ nodes: [options], message }) =>
      propertiesOf(options)?.size === 0
        ? that('(value: object) => Object.keys(value).length > 0', 'an object with a key', message)
        : undefined,
  },

  ...Object.fromEntries(
    Object.entries({ IsLatitude: 0, IsLongitude: 0, IsTimeZone: 0, IsPhoneNumber: 1, IsInstance: 1 }).map(
      ([name, arity]) => [name, { arity, steps: () => undefined }],
    ),
  ),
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
      const inRange = range(`${operator === '>=' ? 'min' : 'max'}: ${a}`, message);
      return [that('(value) => value instanceof Date', 'a date', message), inRange];
    }
    if (!limit || !is(node, 'ArrowFunctionExpression') || is(node.body, 'BlockStatement')) return undefined;
    const date = node === bare(limit) ? textOf(node.body) : `${a}()`;
    return that(`(value) => value instanceof Date && value ${operator} ${date}`, expected, message);
  };
}

function membership(method: string, test: string, expected: string): BuiltIn['steps'] {
  return ({ nodes: [values], message }) =>
    that(`(items: unknown[]) => ${operand(values)}.${method}((item) => ${test})`, expected, message);
}
