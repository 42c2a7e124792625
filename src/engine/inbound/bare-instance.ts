import { lineageOf, type AnyClass, type DtoClass } from '../../chain/values.js';
import type { Field, Slot } from '../plan/types.js';

/**
 * Whether an object with the class's prototype is as good as a constructed one from which all these fields were removed.
 * That holds if constructing does nothing but set them, in the order of the slots. Removing properties takes V8 longer
 * than all the casting.
 */
export function canSkipConstructor(Class: DtoClass, fields: readonly Field[], slots: readonly Slot[]): boolean {
  const names: readonly PropertyKey[] = fields.flatMap(({ name, isAccessor }) => (isAccessor ? [] : name));
  const leavesThisAlone = (Owner: AnyClass) => {
    const source = withoutMethods(Owner).replace(/\bthis\.(\w+) ?=(?!=)/g, (all, name: string) =>
      names.includes(name) ? '' : all,
    );
    return !/#|\b(?:this|return|eval|native)\b|\bsuper\b(?!\()/.test(source);
  };
  if (!lineageOf(Class).every(leavesThisAlone)) return false;
  const keys = Reflect.ownKeys(new Class());
  const filled: readonly PropertyKey[] = slots.map(({ field }) => field.name);
  const keepsOrder = keys.filter((key) => filled.includes(key)).every((key, index) => key === filled[index]);
  return keepsOrder && keys.every((key) => names.includes(key));
}

const DOC_COMMENT = /^[ \t]*\/\*\*[^]*?\*\//gm;

/** The source of a class's constructor and initializers. */
function withoutMethods(Class: AnyClass): string {
  const textOf = (code: unknown) => Function.prototype.toString.call(code);
  const members = [Class, Class.prototype as object].flatMap((owner) =>
    Object.values(Object.getOwnPropertyDescriptors(owner)),
  );
  const methods = members.flatMap((member) => (member.enumerable ? [] : (Object.values(member) as unknown[])));
  const source = methods.reduce<string>(
    (source, method) =>
      typeof method === 'function' && method !== Class ? source.replace(textOf(method), '') : source,
    textOf(Class),
  );
  return source.replace(DOC_COMMENT, '');
}
