import type { CastFn } from '../../chain/contract.js';
import { mapItems } from '../../chain/items.js';
import { descend, type StepNode } from '../../chain/node.js';
import { isList, type Values } from '../../chain/values.js';
import { nestedCall } from '../plan/context.js';
import type { Context, Field, Plan, Scope } from '../plan/types.js';
import { exportDto } from './export-dto.js';
import { finishValue } from './json-safe.js';

/** Exports an instance of exactly the declared class, or a list of them, without the search that any other value needs. */
export function withShortcut(plan: Plan, write: CastFn, field: Field): CastFn {
  if (field.outbound.length > 0 || field.holds.length > 1 || !descend(field.inbound).every(sparesInstances))
    return write;
  const { Class } = plan;
  const isExact = (value: unknown) => (value as Values | null | undefined)?.constructor === Class;
  // Nearly every call comes with the same options as the one before.
  let outer: Scope | undefined;
  let inner: Scope;
  const writeExact = (dto: unknown, context: Context) => {
    const { scope, given, depth } = context;
    if (scope !== outer) [outer, inner] = [scope, nestedCall(context, plan).scope];
    return exportDto({ scope: inner, given, depth: depth + 1 }, dto as Values, finishValue);
  };
  return (value, context) => {
    if (isList(value))
      return allHold(value, isExact) ? mapItems(value, writeExact, context as Context) : write(value, context);
    return isExact(value) ? writeExact(value, context as Context) : write(value, context);
  };
}

/** Unlike `every`, it also asks about the holes of a sparse list. */
function allHold(list: readonly unknown[], test: (item: unknown) => boolean): boolean {
  for (let index = 0; index < list.length; index++) if (!test(list[index])) return false;
  return true;
}

/** Whether a step's way back leaves such a value as it is. That holds for `Dto`, `PerItem` and `PerValue`. */
function sparesInstances({ definition: { reverse, holds, guardsOutput, handsOn, runsStepsApart } }: StepNode): boolean {
  return !reverse || (holds ? guardsOutput === true : handsOn === 'parts' && !runsStepsApart);
}
