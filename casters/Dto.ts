import type { CastFn, FieldSite, ReverseSite } from '../src/chain/contract.js';
import { readOptions } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import { classOf, isObject, isRecord, type DtoClass } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { nestedLoader } from '../src/engine/inbound/nested.js';
import { standInFor } from '../src/engine/outbound/view.js';
import { fieldNamed, planOf } from '../src/engine/plan/plan.js';
import { asOutboundStep, forRecords, resolveDtoClass, type Deferred } from './support/objects/nested.js';

type Factory = <T extends object, IsOutbound extends boolean = false>(
  Class: Deferred<DtoClass<T>>,
  options?: CasterOptions<IsOutbound>,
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
    compile: (site) => (site.direction === 'inbound' ? loader(Class, site) : narrower(Class, asOutboundStep(site))),
    reverse: (site) => narrower(Class, site),
  };
});

function loader(Class: DtoClass, site: FieldSite): CastFn {
  const load = nestedLoader(planOf(Class), site);
  return (value, context) => {
    if (!isRecord(value)) return blankOrWrongType('a record', value);
    return value.constructor !== Object && value instanceof Class ? value : load(value, context);
  };
}

function narrower(Class: DtoClass, site: ReverseSite): CastFn {
  const plan = planOf(Class);
  const narrow = forRecords(site, Class.name, (record, { scope }) =>
    classOf(record) !== Class && needsView(record, Class, site)
      ? standInFor(plan, record, scope.options.forStorage)
      : record,
  );
  return (value, context) => (isObject(value) && classOf(value) === Class ? value : narrow(value, context));
}

function needsView(record: object, Class: DtoClass, site: ReverseSite): boolean {
  if (site.isFinal) return true;
  // Another step may have made it, so only a subclass that no step of the field declares is surely meant.
  if (!(record instanceof Class)) return false;
  return !fieldNamed(planOf(site.dtoClass), site.field).holds.some(({ type }) => type === classOf(record));
}
