import { limits } from '../../chain/limits.js';
import { takesList } from '../../chain/node.js';
import { tooDeep } from '../../chain/refusals.js';
import type { ChainMode } from '../../chain/site.js';
import { isBlank } from '../../chain/values.js';
import { joinNotes, NO_NOTES, type Notes } from '../instance/notes.js';
import { stampFor } from '../instance/stamp.js';
import { contextOf } from '../plan/context.js';
import { generate, orStop, quote, readSource } from '../plan/generate.js';
import type { Field, Load, Slot } from '../plan/types.js';
import { canSkipConstructor } from './bare-instance.js';
import { readField, settle } from './field-rules.js';
import type { Reader } from './slots.js';
import { complete, runPostLoad, thrownIn } from './stages.js';
import { rejectUnknownKeys } from './unknown-keys.js';

// The bits of a small integer. The notes for the lower ones are made once and shared.
const MOST_BITS = 30;
const MOST_SHARED_NOTES = 256;

/** The plain loop unrolled. It assigns a good value itself, and leaves every other case to the same rules. */
export function generatedLoop(reader: Reader, { isForm }: ChainMode): Load | undefined {
  const { plan, slots, partialFields, gaps } = reader;
  if (reader.slotsFor) return undefined;
  const defaults = slots.flatMap(({ field }) => (field.initial === undefined ? [] : field.name));
  const isBare = partialFields.length > 0 && canSkipConstructor(plan.Class, partialFields);
  const prototype = plan.Class.prototype as object;
  const takesNotes = gaps !== undefined || defaults.length > 0;
  const bindings: Record<string, unknown> = {
    ...{
      plan,
      reader,
      Class: plan.Class,
      prototype,
      stamp: takesNotes && stampFor(prototype),
      deepest: limits.depth,
      notesFor: notesByMask(defaults, { ...NO_NOTES, ...gaps }),
    },
    ...{ contextOf, readField, settle, joinNotes, rejectUnknownKeys, runPostLoad, complete, thrownIn, tooDeep },
  };
  const fields = slots.flatMap((slot, index) => {
    const { field } = slot;
    const bit = defaults.indexOf(field.name);
    bindings[`slot${index}`] = slot;
    if (slot.read) return orStop(`slot${index}.read(failed, slot${index}, context)`);
    const isFormList = isForm === true && takesList(field.inbound);
    const needsTheRules = isFormList || slot.isLazy || field.options !== undefined || bit >= MOST_BITS;
    if (needsTheRules) return byTheRules(index);
    bindings[`cast${index}`] = field.castNotNull;
    field.passes?.forEach((test, place) => (bindings[`passes${index}_${place}`] = test));
    if (slot.blankIsAbsent || isForm) bindings.isBlank = isBlank;
    return slotSource(slot, index, bit, isForm);
  });
  const body = [
    'if (onlyPlain === true && input?.constructor !== Object) return undefined;',
    'if (call.depth > deepest) return tooDeep();',
    // Inside a try block, V8 does not inline a derived constructor.
    ...(isBare ? ['const dto = Object.create(prototype);'] : constructionSource(partialFields)),
    'const context = contextOf(call, dto, input);',
    'let failed, value, supplied = 0;',
    'try {',
    'fields: {',
    ...fields,
    '}',
    ...(takesNotes
      ? [`${gaps ? '' : 'if (supplied !== 0) '}stamp.write(dto, joinNotes(stamp.read(dto), notesFor(supplied)));`]
      : []),
    ...(reader.afterFields ? ['failed = reader.afterFields(failed, context);'] : []),
    ...(reader.rejectsUnknownKeys ? unknownKeysSource(slots) : []),
    '} catch (error) { return thrownIn(plan, error); }',
    ...(plan.hasPostLoad ? ['failed ??= runPostLoad(reader, context);'] : []),
    'if (failed !== undefined) return failed;',
    ...completionSource(reader, isBare),
  ];
  return generate(`${plan.className}.fromArray`, 'call, input, tagKey, onlyPlain', body, bindings);
}

const byTheRules = (index: number) => orStop(`readField(failed, slot${index}, context)`);

function slotSource(
  { field, keys, isPartial, blankIsAbsent }: Slot,
  index: number,
  bit: number,
  isForm?: boolean,
): string[] {
  const [{ key, path }] = keys;
  const assign = `{ dto[${quote(field.name)}] = value;${bit < 0 ? '' : ` supplied |= ${1 << bit};`} }`;
  const passes = field.passes?.map((_, place) => `passes${index}_${place}(value)`).join(' && ');
  const absentIsFine = (!field.required || isPartial) && keys.length === 1 && !path;
  return [
    `value = ${readSource('input', key, 'null')};`,
    // A form has rules for all but plain text.
    `if (${isForm ? 'typeof value !== "string"' : 'value === undefined || value === null'}${isForm || blankIsAbsent ? ' || isBlank(value)' : ''}) {`,
    `  ${absentIsFine ? 'if (value !== undefined) ' : ''}${byTheRules(index)}`,
    '}',
    ...(passes ? [`else if (${passes}) ${assign}`] : []),
    `else if ((value = cast${index}(value, context)) === undefined || isFailure(value)) {`,
    `  ${orStop(`settle(failed, slot${index}, ${quote(key)}, value, context)`)}`,
    `} else ${assign}`,
  ];
}

/** Only a key that is not plainly a field's needs the rules. */
function unknownKeysSource(slots: readonly Slot[]): string[] {
  const known = slots.flatMap(({ keys }) => keys).slice(0, limits.items);
  return [
    `for (const key in input) if (${['true', ...known.map(({ key }) => `key !== ${quote(key)}`)].join(' && ')}) {`,
    '  failed = rejectUnknownKeys(failed, reader, context, tagKey);',
    '  break;',
    '}',
  ];
}

function constructionSource(partialFields: readonly Field[]): string[] {
  const defaults = partialFields.filter(({ initial }) => initial !== undefined);
  return ['const dto = new Class();', ...defaults.map(({ name }) => `dto[${quote(name)}] = undefined;`)];
}

function completionSource({ plan, partialFields }: Reader, isBare: boolean): string[] {
  if (isBare && !plan.isImmutable && !plan.hasPostLoad) return ['return dto;'];
  if (plan.isImmutable || partialFields.some(({ lazy, isAccessor }) => lazy === true || isAccessor)) {
    return ['return complete(reader, dto);'];
  }
  // V8 keeps an object's fast shape as long as only its last property is deleted.
  const names = partialFields.map(({ name }) => quote(name)).reverse();
  return [...names.map((name) => `if (dto[${name}] === undefined) delete dto[${name}];`), 'return dto;'];
}

function notesByMask(names: readonly string[], base: Notes): (mask: number) => Notes {
  const known: Notes[] = [];
  const notesFor = (mask: number): Notes => ({
    ...base,
    supplied: names.filter((_, bit) => bit < MOST_BITS && mask & (1 << bit)),
  });
  return (mask) => (mask < MOST_SHARED_NOTES ? (known[mask] ??= notesFor(mask)) : notesFor(mask));
}
