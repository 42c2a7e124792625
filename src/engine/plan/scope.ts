import { locating } from '../../chain/errors.js';
import { checkOptions } from '../../chain/options.js';
import { haveSameItems, isList, type Values } from '../../chain/values.js';
import { configuration } from '../settings/configuration.js';
import { mergeOptions, OPTION_RULES, type DefaultOptions } from '../settings/options.js';
import type { Branch, Built, Field, Plan, Scope, Settings } from './types.js';

// A locale, a zone or a list of fields may come from a request, so each class remembers only so much.
const MOST_BUILT = 500;

function builtOf(plan: Plan): Built {
  return (plan.built ??= { usual: createScope(plan, {}), loops: new Map(), size: 0 });
}

function noteBuilt(plan: Plan): void {
  if (++builtOf(plan).size > MOST_BUILT) plan.built = undefined;
}

function createScope(plan: Plan, asked: Settings): Scope {
  const { classOptions } = plan;
  const outer = { strict: asked.outerStrict, blank: asked.outerBlank, deepPartial: asked.outerDeepPartial };
  const merged = mergeOptions(configuration(), outer, asked.part, classOptions, asked);
  const { partial, fields } = asked.isNested ? classOptions : merged;
  const options = {
    ...asked,
    ...merged,
    fields,
    partial: partial === true || merged.deepPartial === true || asked.merge !== undefined,
    // Everything in a form is text.
    strict: merged.strict === true && asked.adapt === undefined,
  };
  const basics = { locale: merged.locale, timeZone: merged.timeZone, data: merged.context };
  return {
    plan,
    asked,
    options,
    basics,
    branches: [],
    nested: undefined,
    lastWay: undefined,
    load: undefined,
    loadPlain: undefined,
    write: undefined,
  };
}

/** The scope of a call with these options, which are checked when they are first seen. */
export function scopeOf(plan: Plan, options?: DefaultOptions): Scope {
  let scope = builtOf(plan).usual;
  if (options === undefined) return scope;
  if (options?.constructor !== Object) checkCallOptions(plan, options);
  for (const name in options) {
    const asked = (options as Values)[name];
    const value = isGiven(name) && asked !== undefined ? typeof asked : asked;
    const known = findBranch(scope, name, value);
    if (known?.isOption) scope = known.scope;
    else {
      checkCallOptions(plan, options);
      if (Object.hasOwn(options, name)) scope = addBranch(scope, name, value);
    }
  }
  return scope;
}

const isGiven = (name: string) => name === 'context' || name === 'messages';

function checkCallOptions(plan: Plan, options: unknown): void {
  locating(plan, 'the call', () => checkOptions(options, OPTION_RULES));
}

function findBranch({ branches }: Scope, name: string, value: unknown): Branch | undefined {
  for (let index = 0; index < branches.length; index++) {
    const branch = branches[index] as Branch;
    if (branch.name === name && (branch.value === value || haveSameItems(branch.value, value))) return branch;
  }
  return undefined;
}

function addBranch(from: Scope, name: string, asked: unknown): Scope {
  // The caller may change its list later.
  const value = isList(asked) ? asked.slice() : asked;
  const scope = createScope(from.plan, isGiven(name) ? from.asked : { ...from.asked, [name]: value });
  from.branches.push({ name, value, isOption: Object.hasOwn(OPTION_RULES, name), scope });
  noteBuilt(from.plan);
  return scope;
}

/** The scope that also asks for these settings, which come from the engine and need no check. */
export function scopeWith(scope: Scope, settings: Settings): Scope {
  for (const name in settings) {
    const value = (settings as Values)[name];
    if (value === (scope.asked as Values)[name]) continue;
    scope = findBranch(scope, name, value)?.scope ?? addBranch(scope, name, value);
  }
  return scope;
}

/** The scope of a class inside another. A call's options reach it, and so do some of the outer class's. */
export function nestedScope({ plan: { classOptions }, asked }: Scope, plan: Plan, changes?: Settings): Scope {
  const own = mergeOptions(asked.part, classOptions);
  return scopeWith(builtOf(plan).usual, {
    ...asked,
    isNested: true,
    outerStrict: own.strict ?? asked.outerStrict,
    outerBlank: own.blank ?? asked.outerBlank,
    outerDeepPartial: own.deepPartial ?? asked.outerDeepPartial,
    part: undefined,
    partial: undefined,
    fields: undefined,
    merge: undefined,
    ...changes,
  });
}

/** A field that was taken from another class keeps that class's options. */
export function scopeOfField(scope: Scope, { options }: Field): Scope {
  return options === undefined ? scope : scopeWith(scope, { part: options });
}

/** One loop for all scopes that give it the same `shape`. */
export function sharedLoop<Loop>(plan: Plan, shape: unknown, build: () => Loop): Loop {
  const { loops } = builtOf(plan);
  const key = JSON.stringify(shape);
  if (!loops.has(key)) {
    loops.set(key, build());
    noteBuilt(plan);
  }
  return loops.get(key) as Loop;
}

export function isInGroups(field: Field, scope: Scope): boolean {
  const { groups } = field;
  return (
    groups === undefined || scopeOfField(scope, field).options.groups?.some((name) => groups.includes(name)) === true
  );
}
