import { DtoConfigError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { toList } from '../../chain/items.js';
import type { Values } from '../../chain/values.js';
import { noteSupplied } from '../instance/notes.js';
import { generate, orStop, quote, readSource } from '../plan/generate.js';
import { loosen, pathOf, spell } from '../plan/keys.js';
import type { Context, Field, Fill, InputKeys, Plan, Reader, Slot } from '../plan/types.js';
import { readField, settle, type Spellings } from './field-rules.js';

/** The loop that fills a class from input with the keys that a call expects. */
export function readerOf(plan: Plan, { call: { byFieldName }, options: { keyType = 'default' } }: Context): Reader {
  return ((byFieldName ? plan.dtoReaders : plan.readers)[keyType] ??= buildReader(plan, keyType, byFieldName));
}

function buildReader(plan: Plan, keys: InputKeys, byFieldName: boolean): Reader {
  const slots = plan.fields
    .filter((field) => !field.computed)
    .map((field) => ({ field, keys: inputKeysOfField(field, keys, byFieldName) }));
  if (keys === 'loose') return { slots, fill: looseLoop(plan, slots), isGenerated: false };
  const generated = generatedLoop(plan, slots);
  const fill = generated ?? ((input, context) => plainLoop(plan, slots, input, context));
  return { slots, fill, isGenerated: generated !== undefined };
}

export function inputKeysOfField({ name, mapFrom }: Field, keys: InputKeys, byFieldName = false): Slot['keys'] {
  const usual = mapFrom ?? [spell(name, keys)];
  return (byFieldName ? [...new Set([...(mapFrom ?? []), name, ...usual])] : usual) as Slot['keys'];
}

export function plainLoop(
  plan: Plan,
  slots: readonly Slot[],
  input: Values,
  context: Context,
  spellings?: Spellings,
): Values | Failure {
  context.dto ??= new plan.Class();
  let failed: Failure | undefined;
  for (const slot of slots) {
    failed = readField(failed, slot, input, context, spellings);
    if (failed?.isFull) break;
  }
  return failed ?? context.dto;
}

function looseLoop(plan: Plan, slots: readonly Slot[]): Fill {
  const owners = new Map<string, Slot>();
  for (const slot of slots) {
    const other = owners.get(loosen(slot.keys[0]));
    if (other && other.keys[0] !== slot.keys[0]) {
      throw new DtoConfigError(
        `keyType 'loose' cannot tell it from ${other.field.name}. Rename one.`,
        slot.field.place,
      );
    }
    owners.set(loosen(slot.keys[0]), slot);
  }
  return (input, context) => {
    const sent = toList(Object.keys(input));
    if (isFailure(sent)) return sent;
    const spellings = new Map<string, string[]>();
    for (const key of sent as string[]) {
      const loose = loosen(key);
      if (input[key] !== undefined && !spellings.get(loose)?.push(key)) spellings.set(loose, [key]);
    }
    return plainLoop(plan, slots, input, context, spellings);
  };
}

/** The plain loop unrolled. It assigns a good value itself and leaves every other case to the same rules. */
function generatedLoop(plan: Plan, slots: readonly Slot[]): Fill | undefined {
  const bindings: Record<string, unknown> = { Class: plan.Class, readField, settle, noteSupplied };
  const body = ['const dto = (context.dto ??= new Class());', 'let failed, value;'];
  slots.forEach((slot, index) => {
    bindings[`slot${index}`] = slot;
    bindings[`cast${index}`] = slot.field.castNotNull;
    if (slot.field.passes) bindings[`passes${index}`] = slot.field.passes;
    body.push(...slotSource(slot, index));
  });
  return generate(`${plan.className}.fromArray`, 'input, context', [...body, 'return failed ?? dto;'], bindings);
}

function slotSource({ field, keys }: Slot, index: number): string[] {
  const byTheRules = orStop(`readField(failed, slot${index}, input, context)`);
  if (field.groups || field.lazy) return [byTheRules];
  const [key] = keys;
  const absentIsFine = !field.required && keys.length === 1 && !pathOf(key);
  const note = field.initial === undefined ? '' : ` noteSupplied(dto, ${quote(field.name)});`;
  const assign = `{ dto[${quote(field.name)}] = value;${note} }`;
  return [
    `value = ${readSource('input', key, 'null')};`,
    `${field.passes ? `if (passes${index}(value)) ${assign} else ` : ''}if (value === undefined || value === null) { ${absentIsFine ? 'if (value === null) ' : ''}${byTheRules} }`,
    `else if ((value = cast${index}(value, context)) === undefined || isFailure(value)) {`,
    `  ${orStop(`settle(failed, slot${index}.field, ${quote(key)}, value, context)`)}`,
    `} else ${assign}`,
  ];
}
