import { isList, readKey, type Values } from '../../chain/values.js';
import { isDto } from '../declare/declarations.js';
import { findMember } from '../plan/field.js';
import { plansWithin } from '../plan/nesting.js';
import { planOfInstance } from '../plan/plan.js';
import { failureOnOutput } from '../plan/report.js';
import type { Field, Plan } from '../plan/types.js';
import { pendingCast } from './lazy.js';
import { notesOf } from './notes.js';
import { isWhole } from './touched.js';

type GetterRunner = typeof runGetter;

/** What a field holds, or its getter gives. That may be a `Failure`. */
export function valueOf(dto: Values, plan: Plan, field: Field): unknown {
  return field.computed ? (field.runGetter as GetterRunner)(dto, plan, field) : readKey(dto, field.name);
}

/** Gives undefined where the getter could only guess. */
export function runGetter(dto: Values, plan: Plan, field: Field): unknown {
  try {
    const mayHaveGaps = hasGroups(plan) || notesOf(dto).isPatch === true;
    const wouldGuess = !isWhole(dto, plan) || (mayHaveGaps && hasGaps(dto, new Set()) && readsGap(dto, field.name));
    return wouldGuess ? undefined : dto[field.name];
  } catch (error) {
    return failureOnOutput(error, 'the getter');
  }
}

const withGroups = /* @__PURE__ */ new WeakMap<Plan, boolean>();

function hasGroups(plan: Plan): boolean {
  if (!withGroups.has(plan)) {
    const isGrouped = ({ fields }: Plan) => fields.some(({ groups }) => groups);
    withGroups.set(plan, plansWithin(plan).some(isGrouped));
  }
  return withGroups.get(plan) === true;
}

/** The fields that are unset only because the load did not ask for them. */
export function gapsOf(dto: object): Field[] {
  const { isPartial, unloaded } = notesOf(dto);
  return planOfInstance(dto).fields.filter(({ name, computed, required, groups }) => {
    const isUnknown = isPartial ? !computed : groups && (required || unloaded?.includes(name));
    return isUnknown && !pendingCast(dto, name) && readKey(dto, name) === undefined;
  });
}

function hasGaps(value: unknown, seen: Set<unknown>): boolean {
  if (seen.has(value) || !(isList(value) || isDto(value))) return false;
  seen.add(value);
  if (isList(value)) return value.some((item) => hasGaps(item, seen));
  const dto = value as Values;
  const holdsGaps = ({ name, holds }: Field) => holds.length > 0 && !pendingCast(dto, name) && hasGaps(dto[name], seen);
  return gapsOf(dto).length > 0 || planOfInstance(dto).fields.some(holdsGaps);
}

/** Tries the getter on a double of the instance, which stops it at the first gap that it reads. */
function readsGap(dto: Values, name: string): boolean {
  let hasRead = false as boolean;
  const doubleOf = (value: unknown): unknown => {
    if (isList(value)) return value.some(isDto) ? value.map(doubleOf) : value;
    if (!isDto(value)) return value;
    const original = value as Values;
    const gaps = gapsOf(original);
    return new Proxy(Object.create(Reflect.getPrototypeOf(original)) as Values, {
      get(_, key, double) {
        if (!gaps.some((gap) => gap.name === key)) return doubleOf(Reflect.get(original, key, double));
        hasRead = true;
        // eslint-disable-next-line @typescript-eslint/only-throw-error -- caught below, and an Error is slow to make
        throw key;
      },
    });
  };
  try {
    readKey(doubleOf(dto) as Values, name);
    return hasRead;
  } catch {
    return hasRead || namesGap(dto, name);
  }
}

/** A double has no `#private` members, so for a getter that needs them only its source can tell. */
function namesGap(dto: Values, name: string): boolean {
  const { get } = findMember(dto, name) as { get: unknown };
  const properties: string[] = String(get).match(/\bthis\.[\p{ID_Continue}$]+/gu) ?? [];
  return gapsOf(dto).some((gap) => properties.includes(`this.${gap.name}`));
}
