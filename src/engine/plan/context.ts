import { locating } from '../../chain/errors.js';
import { checkOptions } from '../../chain/options.js';
import type { Values } from '../../chain/values.js';
import { mergeOptions, OPTION_RULES, type DefaultOptions } from '../settings/options.js';
import type { Call, Context, Field, Plan } from './types.js';

/** A call without options. */
export const USUAL: Call = {
  isUsual: true,
  options: undefined,
  eager: false,
  byFieldName: false,
  adapt: undefined,
  forStorage: false,
  revealsSecrets: false,
  keepsObjects: false,
};

export const EAGER: Call = { ...USUAL, eager: true };

export function changedCall(call: Call, changes: Partial<Call>): Call {
  return { ...call, ...changes, isUsual: false };
}

/** Checks the caller's options and adds them. */
export function callWith(call: Call, options: DefaultOptions | undefined, plan: Plan): Call {
  return options === undefined ? call : callWithOptions(call, options, plan);
}

function callWithOptions(call: Call, options: DefaultOptions, plan: Plan): Call {
  locating(plan, 'the call', () => checkOptions(options, OPTION_RULES));
  return { ...call, options, isUsual: false };
}

export function createContext(plan: Plan, call: Call, depth: number, dto?: Values): Context {
  const options = call.options ? mergeOptions(plan.options, call.options) : plan.options;
  return contextOf(dto, depth, call, options, (depth === 1 ? options : plan.classOptions).partial === true);
}

/** Until the loop creates the instance, no step runs, so `dto` may start as undefined. */
export function contextOf(
  dto: Values | undefined,
  depth: number,
  call: Call,
  options: DefaultOptions,
  partial = false,
): Context {
  const { locale, timeZone, context: data } = options;
  return { dto: dto as Values, locale, timeZone, data, depth, call, options, partial };
}

export function isInGroups({ groups }: Field, options: DefaultOptions): boolean {
  return groups === undefined || options.groups?.some((name) => groups.includes(name)) === true;
}
