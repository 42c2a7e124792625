import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import type { ChainMode } from '../../chain/site.js';
import { constructorFor } from '../../chain/values.js';
import { joinNotes, NO_NOTES, type Notes } from '../instance/notes.js';
import { stampFor } from '../instance/stamp.js';
import { contextOf } from '../plan/context.js';
import { generate, quote } from '../plan/generate.js';
import type { Field, Load, Slot } from '../plan/types.js';
import { canSkipConstructor } from './bare-instance.js';
import { fieldsSource } from './generated-fields.js';
import type { Reader } from './slots.js';
import { complete, runPostLoad, thrownIn } from './stages.js';
import { rejectUnknownKeys } from './unknown-keys.js';

// The bits of a small integer. The notes for the lower ones are made once and shared.
const MOST_BITS = 30;
const MOST_SHARED_NOTES = 256;

/** The plain loop, written out for one reader. */
export function generatedLoop(reader: Reader, { isForm = false }: ChainMode): Load | undefined {
  const { plan, slots, partialFields, gaps } = reader;
  if (reader.slotsFor) return undefined;
  const defaults = slots.flatMap(({ field }) => (field.initial === undefined ? [] : field.name));
  const name = `${plan.className}.fromArray`;
  const flagged = defaults.slice(0, MOST_BITS);
  const fields = fieldsSource(slots, { name, flagged, isForm });
  if (!fields) return undefined;
  const isBare = partialFields.length > 0 && canSkipConstructor(plan.Class, partialFields, slots);
  const prototype = plan.Class.prototype as object;
  const takesNotes = gaps !== undefined || defaults.length > 0;
  const bindings = {
    plan,
    reader,
    Class: isBare ? constructorFor(prototype) : plan.Class,
    stamp: takesNotes && stampFor(prototype),
    deepest: limits.depth,
    notesFor: takesNotes && notesByMask(flagged, { ...NO_NOTES, ...gaps }),
    ...{ contextOf, joinNotes, rejectUnknownKeys, runPostLoad, complete, thrownIn, tooDeep },
    ...fields.bindings,
  };
  // The instance and its stamp are made outside any try block, where V8 would not inline a derived constructor.
  const body = [
    'if (onlyPlain === true && input?.constructor !== Object) return undefined;',
    'if (call.depth > deepest) return tooDeep();',
    'const dto = new Class();',
    ...(isBare ? [] : withoutDefaultsSource(partialFields)),
    'const context = contextOf(call, dto, input);',
    'let failed, value;',
    ...caught(['fields: {', ...fields.lines, '}']),
    ...(takesNotes
      ? [`${gaps ? '' : 'if (context.supplied !== 0) '}stamp.write(dto, notesFor(context.supplied), joinNotes);`]
      : []),
    ...(reader.afterFields ? caught(['failed = reader.afterFields(failed, context);']) : []),
    ...(reader.rejectsUnknownKeys ? caught(unknownKeysSource(slots)) : []),
    ...(plan.hasPostLoad ? ['failed ??= runPostLoad(reader, context);'] : []),
    'if (failed !== undefined) return failed;',
    ...completionSource(reader, isBare),
  ];
  return generate(name, 'call, input, tagKey, onlyPlain', body, bindings);
}

const caught = (lines: readonly string[]) => ['try {', ...lines, '} catch (error) { return thrownIn(plan, error); }'];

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

function withoutDefaultsSource(partialFields: readonly Field[]): string[] {
  const defaults = partialFields.filter(({ initial }) => initial !== undefined);
  return defaults.map(({ name }) => `dto[${quote(name)}] = undefined;`);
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
    supplied: names.filter((_, bit) => mask & (1 << bit)),
  });
  return (mask) => (mask < MOST_SHARED_NOTES ? (known[mask] ??= notesFor(mask)) : notesFor(mask));
}
