import { ClassSerializerInterceptor, type ClassSerializerContextOptions, type ExecutionContext } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { classOf, hasMethod, isList, isObject, isPlainRecord, type AnyClass, type Values } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import { toOutboundArray } from '../../engine/outbound/to-outbound-array.js';
import { plansHeldBy, plansWithin } from '../../engine/plan/nesting.js';
import { planOfInstance } from '../../engine/plan/plan.js';
import type { Plan } from '../../engine/plan/types.js';
import { warner } from '../log.js';
import {
  excludedFieldsOf,
  exposedMembersOf,
  isRenamed,
  isWithheld,
  nestedTypesOf,
  outputTransformsOf,
} from '../neighbours/class-transformer.js';
import { replaceIn } from '../replace.js';
import { dtoBehind, isContainer, outputOf } from '../responses.js';
import { findingsOn } from './classes.js';

const FOR_GRAPHQL = Symbol.for('castchain.nest.forGraphql');

type Options = ClassSerializerContextOptions & { [FOR_GRAPHQL]?: boolean };
type Serialize = (value: unknown, options: Options) => unknown;

interface Members {
  transformToPlain: Serialize;
  getContextOptions: (context: ExecutionContext) => Options | undefined;
}

const { guarded, warn } = shared('nest.serializers', () => ({ guarded: new WeakSet<object>(), warn: warner() }));

/**
 * The serializer copies every property of a DTO, hidden ones too, and an interceptor outside it sees only the copy.
 * So this extends the serializer itself, for responses that hold a DTO only.
 */
export function guardSerializers(): void {
  const prototype = ClassSerializerInterceptor.prototype as unknown as Members;
  if (guarded.has(prototype)) return;
  guarded.add(prototype);
  const { transformToPlain, getContextOptions } = prototype;
  prototype.getContextOptions = function (context) {
    const options = getContextOptions.call(this, context);
    return context.getType?.<string>() === 'graphql' ? { ...options, [FOR_GRAPHQL]: true } : options;
  };
  prototype.transformToPlain = function (value, options) {
    const serialize: Serialize = (...args) => transformToPlain.apply(this, args);
    return options[FOR_GRAPHQL] ? serialize(value, options) : serializeAroundDtos(value, options, serialize);
  };
}

/** Why `@SerializeOptions({ type })` would send an entity whole, if it would. */
export function serializedTypeFault(Type: unknown): string | undefined {
  if (!isDtoClass(Type) || excludedFieldsOf(Type).length + exposedMembersOf(Type).length > 0) return undefined;
  const name = dtoNameOf(Type);
  return `the serializer cannot cut a result down to the castchain class ${name}. Remove its type option, and return fromArray(${name}, result).`;
}

function serializeAroundDtos(value: unknown, options: Options, serialize: Serialize): unknown {
  if (!isObject(value)) return serialize(value, options);
  const isReshaped = options.type !== undefined && !((dtoBehind(value) ?? value) instanceof options.type);
  const fault = isReshaped && serializedTypeFault(options.type);
  if (fault) throw new DtoConfigError(fault);

  const outputs = new Set<unknown>();
  const prepared = replaceIn(value, {
    isWanted: (one) => dtoBehind(one) !== undefined,
    replace(one) {
      const output = serializeInside(outputUnder(options, one), { ...options, type: undefined }, serialize);
      outputs.add(output);
      return output;
    },
    enters: isContainer,
    membersOf(instance) {
      const Class = classOf(instance);
      return Class ? exposedMembersOf(Class).filter((name) => !isWithheld(Class, name, options)) : [];
    },
  });
  if (isReshaped || outputs.size === 0) return serialize(prepared, options);
  return outputs.has(prepared) ? prepared : restore(serialize(prepared, options), prepared, outputs, options);
}

/** A DTO's output, in the serializer's groups, and without the fields that class-transformer's decorators still hide. */
function outputUnder(options: Options, value: object): unknown {
  const dto = dtoBehind(value) as object;
  const plan = planOfInstance(dto);
  if (exposedMembersOf(plan.Class).length > 0) findingsOn(plan.Class).warnings.forEach(warn);
  for (const inner of plan.fields.flatMap(plansHeldBy).flatMap(plansWithin)) refuseWithheld(inner, options);
  const withheld = withheldFieldsOf(plan, options);
  const groups = plansWithin(plan).some(({ fields }) => fields.some((field) => field.groups)) && options.groups;
  if (withheld.length === 0 && !groups) return dto === value ? outputOf(dto) : value;
  const shown = plan.options.fields ?? plan.fields.map(({ name }) => name);
  const fields = withheld.length > 0 ? shown.filter((name) => !withheld.includes(name)) : undefined;
  return toOutboundArray(dto, { groups: groups || undefined, fields });
}

function withheldFieldsOf({ Class, fields }: Plan, options: Options): string[] {
  const written = fields.filter(({ mapTo }) => mapTo !== null);
  const withheld = written.filter(({ name }) => isWithheld(Class, name, options));
  const masked = written.find(
    (field) =>
      !withheld.includes(field) && outputTransformsOf(Class, field.name).some((one) => one.options.toPlainOnly),
  );
  if (masked)
    throw new DtoConfigError('castchain does not run @Transform. Write it as an outbound step.', masked.place);
  return withheld.map(({ name }) => name);
}

/** No option leaves out a field of a nested DTO. */
function refuseWithheld(plan: Plan, options: Options): void {
  const [field] = withheldFieldsOf(plan, options);
  if (field === undefined) return;
  const place = { className: plan.className, field };
  throw new DtoConfigError('only class-transformer hides this field, so it would be sent. Add @MapTo(null).', place);
}

/** A DTO may hold an entity whose `@Exclude` still counts. Value objects write themselves. */
function serializeInside(output: unknown, options: Options, serialize: Serialize): unknown {
  const isPlain = (value: object) => isList(value) || isPlainRecord(value);
  return replaceIn(output, {
    isWanted: (value) =>
      !isPlain(value) &&
      isContainer(value) &&
      (!hasMethod(value, 'toJSON') || excludedFieldsOf(classOf(value) as AnyClass).length > 0),
    replace: (entity) => serializeAroundDtos(entity, options, serialize),
    enters: isPlain,
  });
}

/** The serializer also went over the DTOs' outputs, which options such as `excludeAll` empty. This puts them back. */
function restore(serialized: unknown, prepared: unknown, outputs: Set<unknown>, options: Options): unknown {
  if (!isObject(serialized) || !isObject(prepared) || serialized === prepared) return serialized;
  if (outputs.has(prepared)) return prepared;
  const Class = classOf(prepared);
  if (isList(serialized) && serialized.length !== prepared.length) return serialized;
  for (const [key, part] of Object.entries(serialized as Values)) {
    if (!isObject(part) || !Object.hasOwn(prepared, key) || (Class && !isSentAsItIs(Class, key, options))) continue;
    serialized[key] = restore(part, prepared[key], outputs, options);
  }
  return serialized;
}

function isSentAsItIs(Class: AnyClass, key: string, options: Options): boolean {
  const isChanged = isRenamed(Class, key) || outputTransformsOf(Class, key).length > 0;
  const isCut = (Type: unknown) => !isDtoClass(Type) && excludedFieldsOf(Type as AnyClass).length > 0;
  return !isChanged && !isWithheld(Class, key, options) && !nestedTypesOf(Class, key).some(isCut);
}
