import { classOf, isObject, lineageOf, type AnyClass, type DtoClass } from '../../chain/values.js';
import { declarationsOf, isDto, isDtoClass } from '../../engine/declare/declarations.js';

const HELPER_NAME = /^(?:DeepPartial|Partial|Pick|Omit|Intersection)/;
const MARK = Symbol('mark');

/** What one of Nest's mapped types, such as `OmitType`, made of castchain classes. */
export interface Mapping {
  /** `OmitType`, for example. */
  readonly helper: string;
  /** Empty where none of its sources is a castchain class, and unset where that cannot be told. */
  readonly sources: readonly AnyClass[] | undefined;
  /** The fields of those sources that it has kept. */
  readonly fields: readonly string[];
}

export const declaredFieldsOf = (Class: AnyClass): string[] => [
  ...new Set(declarationsOf(Class).flatMap(({ fields }) => [...fields.keys()])),
];

/** Nothing for a class that does not come from one of Nest's mapped types. */
export function mappingOf(Class: AnyClass): Mapping | undefined {
  const Root = lineageOf(Class).at(-1) as DtoClass;
  const { name } = Root;
  const [prefix] = HELPER_NAME.exec(name) ?? [];
  if (!prefix || isDtoClass(Root)) return undefined;
  const code = String(Root);
  const looksMapped = code.includes('inheritPropertyInitializers');
  // A class such as `PickupDto` was written by hand. A helper's may be minified, and is then named afterwards.
  if (!looksMapped && code.startsWith(`class ${name}`)) return undefined;
  const helper = `${prefix}Type`;
  const { seen, fields } = probe(Root);
  if (seen.length > 0) return { helper, sources: seen.flatMap((one) => (isDto(one) && classOf(one)) || []), fields };
  return looksMapped ? { helper, sources: undefined, fields } : undefined;
}

/**
 * A mapped type keeps no link to its source. But its constructor builds one, lists its properties, and copies those
 * that it keeps. So for the length of one `new`, this listens to that listing, and marks every field of a DTO.
 */
function probe(Mapped: DtoClass): { seen: object[]; fields: string[] } {
  const { getOwnPropertyNames } = Object;
  const seen: object[] = [];
  const listen = (value: unknown) => {
    if (isObject(value) && !(value instanceof Mapped)) {
      seen.push(value);
      const fields = isDto(value) ? declaredFieldsOf(classOf(value) as AnyClass) : [];
      for (const name of fields) Reflect.defineProperty(value, name, { value: MARK });
    }
    return getOwnPropertyNames(value);
  };
  // Where the built-ins are frozen, nothing is seen.
  Reflect.set(Object, 'getOwnPropertyNames', listen);
  try {
    const built = Object.entries(new Mapped());
    return { seen, fields: built.flatMap(([name, value]) => (value === MARK ? name : [])) };
  } catch {
    return { seen: [], fields: [] };
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
}
