import type { CastFn, FieldSite, ReverseSite } from '../src/chain/contract.js';
import { readOptions } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import { classOf, isObject, isRecord, type DtoClass } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { isPatchToMerge, nestedLoader, plainNestedLoader } from '../src/engine/inbound/nested.js';
import { withShortcut } from '../src/engine/outbound/shortcut.js';
import { standInFor } from '../src/engine/outbound/view.js';
import { fieldAt, withholder } from '../src/engine/outbound/withhold.js';
import { planOf } from '../src/engine/plan/plan.js';
import type { Context } from '../src/engine/plan/types.js';
import {
  asOutboundStep,
  forRecords,
  GIVES_DTO,
  handOver,
  resolveDtoClass,
  uncut,
  type Deferred,
} from './support/objects/nested.js';

type Factory = <T extends object, IsOutbound extends boolean = false>(
  Class: Deferred<DtoClass<T>>,
  options?: CasterOptions<IsOutbound>,
) => Step<object, T, IsOutbound>;

/**
 * Casts a record into a nested DTO. On output only that class's fields leave, whatever was assigned.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Dto(AddressDto) address!: AddressDto;
 * }
 */
export const Dto = /* @__PURE__ */ defineCaster<Factory>('Dto', (given, options) => {
  readOptions(options, {});
  const Class = resolveDtoClass(given);
  return {
    ...GIVES_DTO,
    refusesNull: true,
    holds: [{ type: Class }],
    schema: (tools) => ({ accepts: tools.dto(Class), gives: tools.dto(Class) }),
    compile: (site) => (site.direction === 'inbound' ? loader(Class, site) : narrower(Class, asOutboundStep(site))),
    reverse: (site) => narrower(Class, site),
    aroundOutput: (write, field) => withShortcut(planOf(Class), write, field),
  };
});

function loader(Class: DtoClass, site: FieldSite): CastFn {
  const plan = planOf(Class);
  const load = nestedLoader(plan, site);
  return plainNestedLoader(plan, site, (value, context) => {
    if (!isRecord(value)) return blankOrWrongType('a record', value);
    const record = uncut(plan, value, context as Context);
    return record instanceof Class && !isPatchToMerge(record, context) ? record : load(record, context);
  });
}

function narrower(Class: DtoClass, site: ReverseSite): CastFn {
  const plan = planOf(Class);
  const withhold = withholder(site);
  const narrow = forRecords(Class.name, (record, context) => {
    if (classOf(record) === Class) return record;
    if (!isSurelyMeant(record, Class, site)) return withhold(record, context);
    return site.isHandOver
      ? handOver(plan, record, context)
      : standInFor(plan, record, context.scope.options.forStorage);
  });
  return (value, context) => (isObject(value) && classOf(value) === Class ? value : narrow(value, context));
}

function isSurelyMeant(record: object, Class: DtoClass, site: ReverseSite): boolean {
  if (site.isFinal) return true;
  // Another step may have made it, so only a subclass that no step of the field declares is surely meant.
  return record instanceof Class && !fieldAt(site).holds.some(({ type }) => type === classOf(record));
}
