import { ClassSerializerInterceptor, type ClassSerializerContextOptions, type ExecutionContext } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { classOf, hasMethod, isList, isObject, isPlainRecord, type AnyClass } from '../../chain/values.js';
import { isDto, isDtoClass } from '../../engine/declare/declarations.js';
import { findingsOn } from '../guards/classes.js';
import { warner } from '../log.js';
import {
  excludedFieldsOf,
  exposedMembersOf,
  isRenamed,
  isWithheld,
  nestedTypesOf,
  outputTransformsOf,
} from '../neighbours/class-transformer.js';
import { isBeyondSerializer, isLeftToTransformer, outputUnder, serializedTypeFault } from './mixed-classes.js';
import { replaceIn } from './replace.js';
import { dtoBehind, isContainer } from './responses.js';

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

function serializeAroundDtos(value: unknown, options: Options, serialize: Serialize): unknown {
  if (!isObject(value)) return serialize(value, options);
  const { type: Type } = options;
  const isReshaped = Type !== undefined && !((dtoBehind(value) ?? value) instanceof Type);
  if (isReshaped && isBeyondSerializer(Type)) throw new DtoConfigError(serializedTypeFault(Type));

  const outputs = new Set<unknown>();
  const prepared = replaceIn(value, {
    isWanted: (one) => (isDto(one) ? !isLeftToTransformer(one) : dtoBehind(one) !== undefined),
    replace(one) {
      const output = serializeInside(outputOf(one, options), { ...options, type: undefined }, serialize);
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

/** `value` is a DTO, or the output that an interceptor further in has made of one. */
function outputOf(value: object, options: Options): unknown {
  const dto = dtoBehind(value);
  const Class = classOf(dto ?? value) as AnyClass;
  if (exposedMembersOf(Class).length > 0) findingsOn(Class).warnings.forEach(warn);
  return dto ? outputUnder(options, dto, value) : outputUnder(options, value);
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
  for (const [key, part] of Object.entries(serialized)) {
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
