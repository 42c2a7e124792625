import type { Values } from '../../chain/values.js';
import type { DefaultOptions } from '../settings/options.js';
import { nestedScope, scopeOf, scopeWith } from './scope.js';
import type { Call, Context, Field, Plan, Scope, Settings, Way } from './types.js';

export const EAGER: Way = { eager: true };

/** A call from outside, with the caller's options and the way that its entry asks for. */
export function callOf(plan: Plan, options?: DefaultOptions, way?: Settings): Call {
  const scope = scopeOf(plan, options);
  return { scope: way === undefined ? scope : scopeByWay(scope, way), given: options, depth: 1 };
}

/** An entry passes the same object each time, and a class is mostly reached by the same entry. */
function scopeByWay(scope: Scope, way: Settings): Scope {
  if (scope.lastWay?.way !== way) scope.lastWay = { way, scope: scopeWith(scope, way) };
  return scope.lastWay.scope;
}

export function callWith({ scope, given, depth }: Call, settings: Settings): Call {
  return { scope: scopeWith(scope, settings), given, depth };
}

/** The same for a way that is one constant object. */
export function callByWay({ scope, given, depth }: Call, way: Way): Call {
  return { scope: scopeByWay(scope, way), given, depth };
}

/** The same call on another class, at a depth of its own or one level further in. */
export function nestedCall({ scope, given, depth }: Call, plan: Plan, level = depth + 1): Call {
  let inner = scope.nested?.get(plan);
  if (!inner) (scope.nested ??= new WeakMap()).set(plan, (inner = nestedScope(scope, plan)));
  return { scope: inner, given, depth: level };
}

export function contextOf({ scope, given, depth }: Call, dto: Values, input?: Values): Context {
  const { locale, timeZone, data: usual } = scope.basics;
  const data = given?.context === undefined ? usual : given.context;
  return { dto, input, locale, timeZone, data, scope, given, depth, supplied: 0 };
}

/** The context for the steps of one field, which differs where the field has options of its own. */
export function contextOfField(context: Context, { options }: Field): Context {
  return options === undefined ? context : contextOf(callWith(context, { part: options }), context.dto, context.input);
}
