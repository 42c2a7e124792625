import { takesList } from '../../chain/node.js';
import { isBlank } from '../../chain/values.js';
import { generate, orStop, quote, readSource } from '../plan/generate.js';
import type { Slot } from '../plan/types.js';
import { readField, settle } from './field-rules.js';

/** Statements for the block `fields`, and the constants that they name. */
export interface Source {
  readonly lines: readonly string[];
  readonly bindings: Record<string, unknown>;
}

/** What the source of a field depends on, beside its slot. */
export interface LoopFacts {
  /** Names the function in stack traces. */
  readonly name: string;
  /** The fields that have a bit in `context.supplied`, from the lowest. */
  readonly flagged: readonly string[];
  readonly isForm: boolean;
}

// V8 inlines about this many quick tests into one function, and calls the rest in a slower, general way.
const TESTS_PER_FUNCTION = 12;
const TESTS_PER_CAST = 3;

/** The source that casts these fields. Where they are many, it calls a function for each run of them. */
export function fieldsSource(slots: readonly Slot[], facts: LoopFacts): Source | undefined {
  const runs = evenRunsOf(slots);
  if (runs.length <= 1) return runSource(slots, facts);
  const functions = runs.map((run) => {
    const { lines, bindings } = runSource(run, facts);
    const body = ['let value;', 'fields: {', ...lines, '}', 'return failed;'];
    return generate(facts.name, 'failed, dto, input, context', body, bindings);
  });
  if (functions.includes(undefined)) return undefined;
  return {
    lines: functions.map((_, index) => orStop(`run${index}(failed, dto, input, context)`)),
    bindings: Object.fromEntries(functions.map((run, index) => [`run${index}`, run])),
  };
}

function evenRunsOf(slots: readonly Slot[]): Slot[][] {
  const tests = slots.reduce((sum, { field }) => sum + (field.passes?.length ?? TESTS_PER_CAST), 0);
  const size = Math.ceil(slots.length / Math.ceil(tests / TESTS_PER_FUNCTION));
  return Array.from({ length: Math.ceil(slots.length / size) }, (_, run) => slots.slice(run * size, (run + 1) * size));
}

function runSource(slots: readonly Slot[], facts: LoopFacts): Source {
  const bindings: Record<string, unknown> = { readField, settle, isBlank };
  const lines = slots.flatMap((slot, index) => {
    const { field } = slot;
    bindings[`slot${index}`] = slot;
    if (slot.read) return orStop(`slot${index}.read(failed, slot${index}, context)`);
    if (needsTheRules(slot, facts)) return byTheRules(index);
    bindings[`cast${index}`] = field.castNotNull;
    field.passes?.forEach((test, place) => (bindings[`passes${index}_${place}`] = test));
    return slotSource(slot, index, facts);
  });
  return { lines, bindings };
}

function needsTheRules({ field, isLazy }: Slot, { flagged, isForm }: LoopFacts): boolean {
  const lacksABit = field.initial !== undefined && !flagged.includes(field.name);
  return isLazy || lacksABit || field.options !== undefined || (isForm && takesList(field.inbound));
}

const byTheRules = (index: number) => orStop(`readField(failed, slot${index}, context)`);

/** It assigns a good value itself, and leaves every other case to the rules that the plain loop uses. */
function slotSource(
  { field, keys, isPartial, blankIsAbsent }: Slot,
  index: number,
  { flagged, isForm }: LoopFacts,
): string[] {
  const [{ key, path }] = keys;
  const bit = flagged.indexOf(field.name);
  const assign = `{ dto[${quote(field.name)}] = value;${bit < 0 ? '' : ` context.supplied |= ${1 << bit};`} }`;
  const passes = field.passes?.map((_, place) => `passes${index}_${place}(value)`).join(' && ');
  const absentIsFine = (!field.required || isPartial) && keys.length === 1 && !path;
  return [
    `value = ${readSource('input', key, 'null')};`,
    // A form has rules for all but plain text.
    `if (${isForm ? 'typeof value !== "string"' : 'value === undefined || value === null'}${isForm || blankIsAbsent ? ' || isBlank(value)' : ''}) {`,
    `  ${absentIsFine ? 'if (value !== undefined) ' : ''}${byTheRules(index)}`,
    '}',
    `else if (${passes ? `${passes} || ` : ''}(value = cast${index}(value, context)) !== undefined && !isFailure(value)) ${assign}`,
    `else ${orStop(`settle(failed, slot${index}, ${quote(key)}, value, context)`)}`,
  ];
}
