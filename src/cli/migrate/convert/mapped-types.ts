import { between, compat, main, replace, type Edit } from '../edit/code.js';
import { Obstacle, type Base, type MappedType } from '../read/model.js';
import { propertiesOfClass } from '../read/properties.js';
import { endOf } from '../source/ast.js';
import { isHidden } from './exposure.js';
import type { Setting } from './setting.js';

/** The edits that turn Nest's mapped types in an `extends` clause into castchain's. */
export function mappedTypeEdits(base: Base | undefined, setting: Setting): Edit[] {
  if (!base || !('helper' in base)) return [];
  checkKeys(base, setting);
  return [...helperEdits(base, setting), ...base.sources.flatMap((source) => mappedTypeEdits(source, setting))];
}

function helperEdits({ helper, call, optional }: MappedType, { checksNull, mentions }: Setting): Edit[] {
  const [first, second] = call.arguments;
  if (!optional || !first) return [replace(call.callee, main(helper))];
  const isNullable = optional.name === 'IsOptional';
  // With `nullable` the fields' types gain null, which code that was written against Nest's types may not compile with.
  const keepsTypes = isNullable && checksNull && mentions.length > 0;
  const options = isNullable && !keepsTypes ? ', { nullable: true }' : '';
  return [
    replace(call.callee, (keepsTypes ? compat : main)(helper)),
    between(call, endOf(first), endOf(second ?? first), options),
  ];
}

/** Nest's helpers take any key, and castchain's only those of fields. */
function checkKeys({ helper, call, keys = [], sources: [source] }: MappedType, setting: Setting): void {
  const stray = keys.find((key) => {
    const property = source && propertiesOfClass(source).get(key);
    return !property?.rules.length || isHidden(property, setting);
  });
  if (stray === undefined) return;
  throw new Obstacle(
    call,
    `${helper} names ${stray}, which would be no field`,
    `Give ${stray} a decorator such as @Allow(), or take it out of this list.`,
  );
}
