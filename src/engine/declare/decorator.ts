import { DtoConfigError } from '../../chain/errors.js';
import { SOURCE } from '../../chain/source.js';
import type { AnyStep } from '../../chain/step.js';
import { isObject } from '../../chain/values.js';
import { declarationToChange, type Entry } from './declarations.js';

const FACTORY = Symbol.for('castchain.factory');

/** Where a decorator stands, whichever mode called it. */
interface Member {
  readonly holder: object;
  readonly name: unknown;
  /** What the member is, if no field can be that. */
  readonly unfit: string | undefined;
}

function isStandardContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'kind' in value && 'addInitializer' in value;
}

function isPrototype(value: unknown): boolean {
  return isObject(value) && Object.hasOwn(value, 'constructor') && value.constructor?.prototype === value;
}

function standardMember(context: DecoratorContext): Member {
  const { kind, name, metadata } = context;
  if (!metadata) throw new DtoConfigError('Standard decorators need metadata: use TypeScript 5.2 or later.');
  if (kind === 'class' || kind === 'method') return { holder: metadata, name, unfit: `a ${kind}` };
  const unfit = context.static ? 'a static member' : context.private ? 'a #private member' : undefined;
  return { holder: metadata, name, unfit };
}

function legacyMember(target: object, name: unknown, descriptor: unknown): Member {
  if (typeof target === 'function') {
    return { holder: target.prototype as object, name, unfit: name === undefined ? 'a class' : 'a static member' };
  }
  const isMethod = typeof descriptor === 'number' || (isObject(descriptor) && typeof descriptor.value === 'function');
  return { holder: target, name, unfit: isMethod ? 'a method' : undefined };
}

function memberOf([target, key, descriptor]: readonly unknown[]): Member {
  if (isStandardContext(key)) return standardMember(key);
  if (isObject(target) || typeof target === 'function') return legacyMember(target, key, descriptor);
  throw new DtoConfigError('A step is not a function to call. Put it on a field, or in a list for defineDto.');
}

function recordMistake({ holder, name }: Member, message: string): void {
  declarationToChange(holder).mistakes.push({ field: typeof name === 'string' ? name : undefined, message });
}

function record(entry: Entry, member: Member): void {
  const { holder, name, unfit } = member;
  if (unfit !== undefined || typeof name !== 'string') {
    recordMistake(member, `${entry.name} cannot decorate ${unfit ?? 'a symbol'}. Put it on a public instance field.`);
    return;
  }
  const { fields } = declarationToChange(holder);
  // Every compiler applies a stack of decorators from the bottom up.
  fields.set(name, [entry, ...(fields.get(name) ?? [])]);
}

/** Makes `Name(...args)`, whose result is a decorator that only records and a value that lists can hold. */
export function stepFactory<Args extends readonly unknown[]>(
  name: string,
  describe: (args: Args) => Omit<Entry, 'name' | 'args'>,
): (...args: Args) => AnyStep {
  const factory = (...args: Args): AnyStep => {
    if (isStandardContext(args[1]) || (typeof args[1] === 'string' && isPrototype(args[0]))) {
      recordMistake(memberOf(args), `@${name} needs parentheses. Write @${name}().`);
      return undefined as never;
    }
    const entry = { name, args, ...describe(args) };
    const step = (...decorated: unknown[]) => record(entry, memberOf(decorated));
    (step as { [SOURCE]?: Entry })[SOURCE] = entry;
    return step as unknown as AnyStep;
  };
  return Object.defineProperties(factory, { name: { value: name }, [FACTORY]: { value: true } });
}

/** Tells `Trimmed` itself, which makes steps, from a function that casts. */
export function isStepFactory(value: unknown): boolean {
  return typeof value === 'function' && FACTORY in value;
}
