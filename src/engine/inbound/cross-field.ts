import { DtoConfigError } from '../../chain/errors.js';
import { isFailure, joinFailures, type Failure } from '../../chain/failure.js';
import { didYouMean } from '../../chain/nearest.js';
import { failureFromThrown, refusePromise } from '../../chain/protect.js';
import { readKey } from '../../chain/values.js';
import type { FieldMarks } from '../declare/declarations.js';
import { notesOf } from '../instance/notes.js';
import { contextOfField } from '../plan/context.js';
import { changesByWaiting } from '../plan/nesting.js';
import { missing, report } from '../plan/report.js';
import type { Arrange, Arrangement, Context, Field, FieldRule, Plan, Slot } from '../plan/types.js';
import { readField } from './field-rules.js';
import { findInput, locationOf } from './find-input.js';

/** The marks that every rule across fields puts on its field. */
export const CROSS_FIELD: FieldMarks = { arranger: arrangeFields };

function arrangeFields(plan: Plan): Arrange {
  const needs = new Map(plan.fields.map((field) => [field.name, dependenciesOf(field, plan)]));
  const tied = new Set([...needs].flatMap(([name, others]) => (others.length > 0 ? [name, ...others] : [])));
  const order = castingOrder(needs);
  return (declared) => {
    const slots = declared
      .toSorted((one, other) => order.indexOf(one.field.name) - order.indexOf(other.field.name))
      .map((slot): Slot => {
        const others = needs.get(slot.field.name) ?? [];
        // A lazy field would be cast out of turn.
        const isLazy = slot.isLazy && !tied.has(slot.field.name) && !slot.field.requiredWhen;
        return others.length > 0 ? { ...slot, isLazy, read: readUnlessRefused(others) } : { ...slot, isLazy };
      });
    const conditional = slots.filter(({ field, isPartial }) => field.requiredWhen && !isPartial);
    const requiring =
      (some: readonly Slot[]): Arrangement['afterFields'] =>
      (failed, context) => {
        const all = some.reduce((soFar, slot) => requireWhen(soFar, slot, context), failed);
        return all && inDeclaredOrder(all, plan);
      };
    const awaited = plan.fields.filter(changesByWaiting).map(({ name }) => name);
    const canBeAskedAtOnce = ({ field }: Slot) => !needs.get(field.name)?.some((name) => awaited.includes(name));
    return {
      slots,
      afterFields: requiring(conditional.filter(canBeAskedAtOnce)),
      afterWaiting: awaited.length > 0 ? requiring(conditional) : undefined,
    };
  };
}

/** The fields that must be cast first, directly or through others. */
function dependenciesOf(field: Field, plan: Plan, trail: readonly string[] = []): string[] {
  const path = [...trail, field.name];
  if (trail.includes(field.name)) {
    throw new DtoConfigError(
      `its fields depend on each other in a circle, ${path.join(' → ')}. Keep the rule on one side.`,
      plan,
    );
  }
  const direct = (field.dependsOn ?? []).map((name) => {
    const other = plan.fields.find((candidate) => candidate.name === name);
    if (other) return other;
    const hint =
      didYouMean(
        name,
        plan.fields.map((one) => one.name),
      ) || '.';
    throw new DtoConfigError(`depends on "${name}", which is not a field of this class${hint}`, field.place);
  });
  return [...new Set(direct.flatMap((other) => [other.name, ...dependenciesOf(other, plan, path)]))];
}

/** The declared order, in which a field waits only until those that it needs have had their turn. */
function castingOrder(needs: ReadonlyMap<string, readonly string[]>): string[] {
  const order: string[] = [];
  const isReady = ([name, others]: [string, readonly string[]]) =>
    !order.includes(name) && others.every((other) => order.includes(other));
  for (let next = [...needs].find(isReady); next; next = [...needs].find(isReady)) order.push(next[0]);
  return order;
}

function readUnlessRefused(others: readonly string[]): FieldRule {
  return (failed, slot, context) => {
    const isBlocked = failed && others.some((name) => wasRefused(failed, name));
    return isBlocked && slot.keys.some((key) => findInput(key, context)) ? failed : readField(failed, slot, context);
  };
}

function requireWhen(failed: Failure | undefined, slot: Slot, context: Context): Failure | undefined {
  const { field } = slot;
  const { dto } = context;
  const isSent =
    field.initial === undefined ? readKey(dto, field.name) !== undefined : notesOf(dto).supplied.includes(field.name);
  const isBlocked = failed && [field.name, ...(field.dependsOn ?? [])].some((name) => wasRefused(failed, name));
  if (isSent || isBlocked) return failed;
  let verdict;
  try {
    verdict = field.requiredWhen?.(dto as never, contextOfField(context, field));
  } catch (error) {
    // It may have stumbled over a field that was refused, and is unset for that reason.
    const failure = failureFromThrown(error, 'Required');
    return failed ?? report(undefined, field, locationOf(slot, context), failure);
  }
  refusePromise(verdict, 'the test of Required', field.place);
  if (!verdict) return failed;
  return report(failed, field, locationOf(slot, context), isFailure(verdict) ? verdict : missing(field));
}

/** What `report` has joined: one failure for each field, from first to last. */
function partsOf(last: Failure): Failure[] {
  const parts: Failure[] = [];
  for (let part: Failure | undefined = last; part; part = part.earlier)
    parts.push((part.earlier && part.inner) ?? part);
  return parts.reverse();
}

const wasRefused = (failed: Failure, name: string) => partsOf(failed).some(({ owner }) => owner?.name === name);

function inDeclaredOrder(failed: Failure, { fields }: Plan): Failure {
  const rankOf = ({ owner }: Failure) => fields.findIndex(({ name }) => name === owner?.name);
  return partsOf(failed)
    .sort((one, other) => rankOf(one) - rankOf(other))
    .reduce(joinFailures);
}
