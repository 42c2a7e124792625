import { hasMethod, type AnyClass, type Values } from '../../chain/values.js';
import { HOOKS } from '../../engine/declare/declarations.js';
import { gap } from './members.js';
import type { Part } from './source.js';

/** Takes the new, empty instance, and gives the one that the constructor returns. */
type Initializer = (empty: object, Target: AnyClass, Derived: AnyClass) => Values;

/** What a part's constructor sets, sorted by what becomes of it. */
interface Layout {
  readonly part: Part;
  readonly defaults: readonly string[];
  /** Properties that are neither fields nor hooks. */
  readonly others: readonly PropertyKey[];
  readonly leftOut: readonly string[];
  /** Hooks that were written as properties. */
  readonly hooks: readonly string[];
  /** It has code that may need its `#private` members, or that is bound to the instance. */
  readonly hasCode: boolean;
}

/** Runs the initializers of the parts. No source is constructed before the first instance is. */
export function initializerOf(parts: readonly Part[]): Initializer {
  let layouts: Layout[] | undefined;
  let host: Layout | undefined;
  return (empty, Target, Derived) => {
    if (!layouts) {
      layouts = parts.map(layoutOf);
      host = layouts.find(({ part }) => hasPrivateMembers(part)) ?? layouts.find(({ hasCode }) => hasCode);
    }
    const dto = host ? constructAs(host, Target) : (empty as Values);
    for (const layout of layouts) {
      if (layout !== host) copyInto(dto, layout);
      for (const hook of layout.hooks) replaceHook(dto, hook, layout.part, Derived);
    }
    return dto;
  };
}

function layoutOf(part: Part): Layout {
  const sample = new part.Class();
  const keys = Reflect.ownKeys(sample) as string[];
  const hooks: string[] = HOOKS.filter((hook) => keys.includes(hook) && hasMethod(sample, hook));
  const others = keys.filter((key) => !part.fields.has(key) && !hooks.includes(key));
  const hasCode = part.members.size > 0 || others.some((key) => hasMethod(sample, key));
  return {
    part,
    defaults: keys.filter((key) => part.kept.has(key) && sample[key] !== undefined),
    others: part.hidesProperties && !hasCode ? [] : others,
    // Last first, since V8 keeps an object's fast shape as long as only its last property is deleted.
    leftOut: [...part.fields.keys(), ...hooks].filter((key) => !part.kept.has(key)).reverse(),
    hooks,
    hasCode,
  };
}

function hasPrivateMembers({ members }: Part): boolean {
  return [...members.values()].some((member) => Object.values(member).some((code) => String(code).includes('this.#')));
}

/** The source's own constructor builds the instance, which is the only way to give it private members. */
function constructAs({ part, leftOut, others }: Layout, Target: AnyClass): Values {
  const dto = Reflect.construct(part.Class, [], Target) as Values;
  for (const key of leftOut) Reflect.deleteProperty(dto, key);
  if (part.hidesProperties) for (const key of others) Object.defineProperty(dto, key, { enumerable: false });
  return dto;
}

function copyInto(dto: Values, { part, defaults, others }: Layout): void {
  if (defaults.length + others.length === 0) return;
  const source = new part.Class();
  for (const key of defaults) dto[key] = source[key];
  for (const key of others) {
    if (!Object.hasOwn(dto, key)) Object.defineProperty(dto, key, Object.getOwnPropertyDescriptor(source, key) ?? {});
  }
}

function replaceHook(dto: Values, hook: string, { name }: Part, Derived: AnyClass): void {
  if (dto[hook] !== (Derived.prototype as Values)[hook]) return;
  Object.defineProperty(
    dto,
    hook,
    gap(`the ${hook} of ${name} cannot be carried over. Extend this class and define ${hook}.`),
  );
}
