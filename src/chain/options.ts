import { DtoConfigError } from './errors.js';
import { didYouMean } from './nearest.js';
import { shared } from './shared.js';
import type { StrictOptions } from './step.js';
import { extend, isList, isPlainRecord, kindOf, readKey } from './values.js';

/** What an option must be: the words for the error, and the test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const anything: Rule = ['anything', () => true];
export const aBoolean: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const aFunction: Rule = ['a function', (value) => typeof value === 'function'];
export const aString: Rule = ['text', (value) => typeof value === 'string'];
export const aMessage: Rule = [
  'text or a function',
  (value) => typeof value === 'string' || typeof value === 'function',
];
export const aList: Rule = ['a list', isList];
export const aStringList: Rule = ['a list of names', (value) => isList(value) && value.every(aString[1])];

export function oneOf(...allowed: readonly string[]): Rule {
  return [`one of '${allowed.join("', '")}'`, (value) => allowed.includes(value as string)];
}

export function expectArgument(name: string, value: unknown, [expected, test]: Rule): void {
  if (test(value)) return;
  const got = typeof value === 'string' ? JSON.stringify(value) : typeof value === 'number' ? value : kindOf(value);
  throw new DtoConfigError(`needs ${name} to be ${expected}, got ${got}.`);
}

const OF_CLASS_VALIDATOR = {
  each: 'PerItem([...steps])',
  forbidNonWhitelisted: "unknownKeys: 'reject'",
  skipMissingProperties: 'partial: true',
};

/** Refuses unknown and ill-typed options. One that is undefined counts as not given. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, Rule>>): void {
  expectArgument('its options', options, ['an object', isPlainRecord]);
  for (const name in options as object) {
    if (!Object.hasOwn(options as object, name)) continue;
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    const value = (options as Record<string, unknown>)[name];
    if (!rule) {
      const known = Object.keys(rules);
      const instead = readKey(OF_CLASS_VALIDATOR, name) as string | undefined;
      const hint = instead ? `; use ${instead}.` : didYouMean(name, known) || `; it takes ${known.join(', ')}.`;
      throw new DtoConfigError(`has no option "${name}"${hint}`);
    }
    if (value !== undefined) expectArgument(name, value, rule);
  }
}

type Rules<Options> = Record<Exclude<keyof Options, 'outbound' | 'message'>, Rule>;

// Being read as options is what tells them from a record that is a value, such as an enum with a member `message`.
const readAsOptions = shared('options', () => new WeakSet<object>());

/** What the engine itself applies of the options that a built-in step has read among its arguments. */
export function optionsAmong(args: readonly unknown[]): Pick<StrictOptions, 'message' | 'strict'> {
  return Object.assign({}, ...args.filter((arg) => readAsOptions.has(arg as object))) as StrictOptions;
}

/** Checks a step's options. Every step takes `outbound` and `message`. */
export function readOptions<Options extends object>(
  options: Options | undefined,
  rules: NoInfer<Rules<Options>>,
): Options {
  if (options === undefined) return {} as Options;
  checkOptions(options, extend(rules, { outbound: aBoolean, message: aMessage }));
  readAsOptions.add(options);
  return options;
}

/** The same where a main argument comes first, or the options stand alone and name it. */
export function readArguments<Options extends object>(
  main: NoInfer<keyof Options>,
  first: unknown,
  options: Options | undefined,
  rules: NoInfer<Rules<Options>>,
): Options {
  if (isPlainRecord(first)) return readOptions(first as Options, rules);
  const rest = readOptions(options, rules);
  return first === undefined ? rest : { ...rest, ...readOptions({ [main]: first } as Options, rules) };
}
