import { call, compat, IMPORT_MARK, list, main, object } from '../edit/code.js';
import type { ValueType } from './built-ins.js';
import type { Check } from './checks.js';
import { strictStep } from './steps.js';

/** The step that casts a nested object. `isBare` says that no earlier step or rule keeps blank text from it. */
export type Nested = (isBare: boolean) => string[];

const TYPE_STEPS: Readonly<Partial<Record<ValueType, [step: string, type?: string]>>> = {
  string: ['Str'],
  number: ['Floating'],
  array: ['Field', 'Array'],
  object: ['Field', 'Object'],
};

const PRESENCE = ['IsDefined', 'IsNotEmpty'];

export const isPresence = ({ rule, each }: Check): boolean => PRESENCE.includes(rule.name) && !each;

/** The steps for all the checks of a property. castchain stops at the first that fails, so the order matters. */
export function chainOf(checks: readonly Check[], nested: Nested | undefined, swallowsBlank: boolean): string[] {
  const native = checks.filter(({ kept }) => !kept);
  const whole = native.filter(({ each }) => !each);
  const items = native.filter(({ each }) => each);
  const isOf = (wanted: ValueType) => whole.some(({ type, needs }) => (type ?? needs) === wanted);
  const { first, later } = split(whole);
  const perItem = (isBare: boolean) => [...stepsOf(items), ...(nested?.(isBare) ?? [])];
  const options = object(!nested && items.every(({ passesMissing }) => passesMissing) && 'nullable: true');
  const without = (type: string) => first.filter((step) => step !== strictStep('Field', undefined, type));

  let steps: string[];
  if (perItem(false).length === 0) steps = [...first, ...later];
  else if (isOf('array')) steps = [...without('Array'), perItemStep(perItem(false), options), ...later];
  else if (nested && isOf('object') && without('Object').length + later.length + items.length === 0) {
    steps = nested(swallowsBlank);
  } else if (isOf('object') || isOf('string') || isOf('number') || isOf('boolean')) {
    // A check of the object must see it as it was sent, and an instance has keys that were not.
    steps = [...first, ...later, ...perItem(!isOf('object'))];
  } else steps = [...first, ...later, call(compat('OneOrMany'), list(perItem(swallowsBlank)), options)];
  const stepsKept = (how: Check['kept']) => checks.filter(({ kept }) => kept === how).flatMap((check) => check.steps);
  // A kept presence check is there for its message, which a type check before it would hide.
  const early = checks
    .filter((check) => check.kept === 'sync' && PRESENCE.includes(check.rule.name))
    .flatMap((check) => check.steps);
  return [...new Set([...early, ...steps, ...stepsKept('sync'), ...stepsKept('async')])];
}

function perItemStep(steps: readonly string[], options: string | undefined): string {
  const [only, more] = steps;
  const dto = `${main('Dto')}(`;
  if (only?.startsWith(dto) && !more) return `${main('ArrayOf')}(${only.slice(dto.length)}`;
  return call(main('PerItem'), list(steps), options);
}

function stepsOf(checks: readonly Check[]): string[] {
  const { first, later } = split(checks);
  return [...first, ...later];
}

/** The steps that settle the type, and those that look at the value. */
function split(checks: readonly Check[]): { first: string[]; later: string[] } {
  const stepsIn = (some: readonly Check[]) => some.flatMap(({ steps }) => steps);
  const types = checks.filter(({ type }) => type);
  const worded = checks.filter(({ rule, message }) => PRESENCE.includes(rule.name) && message);
  const implied = checks.flatMap(({ needs, message }, index) => {
    const isNew =
      needs && !checks.some(({ type }) => type === needs) && checks.findIndex((one) => one.needs === needs) === index;
    const [step, ...args] = (isNew && TYPE_STEPS[needs]) || [];
    return step ? [strictStep(step, message, ...(args as string[]))] : [];
  });

  // Of two checks that a value fails, the one with a message of its own should be heard.
  const rest = checks
    .filter((check) => !types.includes(check) && !worded.includes(check))
    .sort((one, other) => Number(!one.message) - Number(!other.message));
  return { first: [...stepsIn(worded), ...stepsIn(types), ...implied], later: joinBounds(stepsIn(rest)) };
}

/** `Range({ min: 1 })` and `Range({ max: 9 })` read better as one step. */
function joinBounds(steps: readonly string[]): string[] {
  const parse = (step: string) => /^([\w$.]+)\(\{ (min|max): ([\w$.-]+) \}\)$/.exec(step) ?? [];
  const joined = [...steps];
  for (const step of steps) {
    const [, callee, bound, min] = parse(step);
    const upper = joined.find((other) => parse(other)[1] === callee && parse(other)[2] === 'max');
    if (bound !== 'min' || !upper || !callee?.match(IMPORT_MARK)) continue;
    const max = parse(upper)[3];
    // Bounds that nothing fits between are a mistake to castchain, and only a refusal to class-validator.
    if (Number(min) > Number(max)) continue;
    joined[joined.indexOf(step)] = `${callee}({ min: ${min}, max: ${max} })`;
    joined.splice(joined.indexOf(upper), 1);
  }
  return joined;
}
