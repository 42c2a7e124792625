import { locating } from '../chain/errors.js';
import { checkOptions } from '../chain/options.js';
import type { Values } from '../chain/values.js';
import { mergeOptions, OPTION_RULES, type DefaultOptions } from './options.js';
import type { Call, Context, Field, Plan } from './plan-types.js';

/** The usual call of its kind, with the caller's options checked and added. */
export function callWith(call: Call, options: DefaultOptions | undefined, plan: Plan): Call {
  if (options === undefined) return call;
  locating(plan, 'the call', () => checkOptions(options, OPTION_RULES));
  return { ...call, options };
}

export function createContext(plan: Plan, call: Call, depth: number, dto?: Values): Context {
  const options = call.options ? mergeOptions(plan.options, call.options) : plan.options;
  const partial = (depth === 1 ? options : plan.classOptions).partial === true;
  const { locale, timeZone, context: data } = options;
  // Until the loop creates the instance, no step runs.
  return { dto: dto as Values, locale, timeZone, data, depth, call, options, partial };
}

export function isInGroups({ groups }: Field, options: DefaultOptions): boolean {
  return groups === undefined || options.groups?.some((name) => groups.includes(name)) === true;
}
