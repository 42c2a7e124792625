import { isFailure } from '../../chain/failure.js';
import { sourceOf } from '../../chain/source.js';
import { hasMethod, isList, isObject, isPlainRecord, type Values } from '../../chain/values.js';
import { methodFor } from '../../engine/plan/keys.js';
import { HOOKS } from '../../engine/declare/declarations.js';
import { gap, membersOf, method, reasonOfGap, usesMember, type Members } from './members.js';
import type { Part } from './source.js';

type Hook = (this: object, record?: Values) => unknown;

const isPromise = (result: unknown) => hasMethod(result, 'then');

/** The members of all parts. The later wins, unless that would change what another part does. */
export function joinMembers(parts: readonly Part[]): Members {
  const members: Members = new Map(parts.flatMap((part) => [...membersOf(part)]));
  const prototype = Object.defineProperties({}, Object.fromEntries(members));
  for (const part of parts) {
    for (const name of part.kept.keys()) if (!part.members.has(name)) members.delete(name);
    for (const name of methodsNeededBy(part, prototype)) {
      if (members.get(name)?.value === part.members.get(name)?.value) continue;
      const reason = `${part.name} uses ${name}, which another class of the intersection defines differently. Rename one of them.`;
      members.set(name, gap(reason));
    }
  }
  for (const name of HOOKS) {
    // Parts with a common ancestor share its hook, which runs once.
    const hooks = [...new Set(parts.flatMap((part) => (part.members.get(name)?.value as Hook | undefined) ?? []))];
    const join = name === 'postLoad' ? joinPostLoads : joinPreOutputs;
    if (hooks.length > 1) members.set(name, method(hooks.find(reasonOfGap) ?? join(hooks)));
    else if (hooks.length === 1) members.set(name, method(hooks[0]));
  }
  return members;
}

/** The methods that a part's own code calls, and those that its steps would find on the joined prototype. */
function methodsNeededBy({ members, kept }: Part, prototype: object): string[] {
  const called = [...members.keys()].filter(
    (name) => typeof name === 'string' && [...members.values()].some((member) => usesMember({ ...member }, name)),
  );
  const namedIn = (value: unknown): unknown[] => {
    if (isList(value)) return value.flatMap(namedIn);
    if (!isPlainRecord(value) && !sourceOf(value)) return [];
    const { name, args, handler, next } = (sourceOf(value) ?? value) as Values;
    const target = (name === 'CastTo' || name === 'Await') && isList(args) ? args[0] : undefined;
    return [handler, typeof target === 'string' && methodFor(prototype, 'castTo', target), ...namedIn([args, next])];
  };
  return [...called, ...namedIn([...kept.values()])].filter((name) => typeof name === 'string');
}

function joinPostLoads(hooks: readonly Hook[]): Hook {
  if (hooks.some((hook) => Reflect.get(hook, Symbol.toStringTag) === 'AsyncFunction')) {
    return async function postLoad() {
      const verdicts: unknown[] = [];
      for (const hook of hooks) verdicts.push(await hook.call(this));
      return verdicts.flat();
    };
  }
  return function postLoad() {
    const verdicts = hooks.map((hook) => hook.call(this));
    // The engine must see a Promise in order to refuse it.
    return verdicts.find(isPromise) ?? verdicts.flat();
  };
}

function joinPreOutputs(hooks: readonly Hook[]): Hook {
  return function preOutput(record) {
    for (const hook of hooks) {
      const result = hook.call(this, record);
      if (isFailure(result) || isPromise(result)) return result;
      if (isObject(result)) record = result;
    }
    return record;
  };
}
