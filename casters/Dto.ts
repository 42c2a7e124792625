import type { CastFn, ReverseSite } from '../src/chain/contract.js';
import { readOptions } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { Step, StepOptions } from '../src/chain/step.js';
import { classOf, isObject, isRecord, type DtoClass } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { fieldNamed, planOf } from '../src/engine/plan/plan.js';
import type { Context } from '../src/engine/plan/types.js';
import { standInFor } from '../src/engine/outbound/view.js';
import { asOutboundStep, forRecords, loadNested, resolveDtoClass, type Deferred } from './support/objects/nested.js';

type Factory = <T extends object, IsOutbound extends boolean = false>(
  Class: Deferred<DtoClass<T>>,
  options?: StepOptions<IsOutbound>,
) => Step<object, T, IsOutbound>;

/** Casts a record into a nested DTO. On output only that class's fields leave, whatever was assigned. */
export const Dto = /* @__PURE__ */ defineCaster<Factory>('Dto', (given, options) => {
  readOptions(options, {});
  const Class = resolveDtoClass(given);
  return {
    neverThrows: true,
    refusesNull: true,
    holds: [{ type: Class }],
    schema: (tools) => ({ accepts: tools.dto(Class), gives: tools.dto(Class) }),
    compile: (site) => (site.direction === 'inbound' ? loader(Class) : narrower(Class, asOutboundStep(site))),
    reverse: (site) => narrower(Class, site),
  };
});

function loader(Class: DtoClass): CastFn {
  const plan = planOf(Class);
  const loadOther: CastFn = (value, context) => {
    if (!isRecord(value)) return blankOrWrongType('a record', value);
    return value instanceof Class ? value : loadNested(plan, value, context);
  };
  return (value, context) => {
    const { call, depth } = context as Context;
    return plan.usualLoad?.(value, call, depth + 1) ?? loadOther(value, context);
  };
}

function narrower(Class: DtoClass, site: ReverseSite): CastFn {
  const plan = planOf(Class);
  const narrow = forRecords(site, Class.name, (record, { call }) =>
    classOf(record) !== Class && needsView(record, Class, site) ? standInFor(plan, record, call.forStorage) : record,
  );
  return (value, context) => (isObject(value) && classOf(value) === Class ? value : narrow(value, context));
}

function needsView(record: object, Class: DtoClass, site: ReverseSite): boolean {
  if (site.isFinal) return true;
  // Another step may have made it, so only a subclass that no step of the field declares is surely meant.
  if (!(record instanceof Class)) return false;
  return !fieldNamed(planOf(site.dtoClass), site.field).holds.some(({ type }) => type === classOf(record));
}
