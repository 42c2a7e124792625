import type { CasterDefinition, CastFn, FieldPlace } from '../../../src/chain/contract.js';
import { DtoConfigError } from '../../../src/chain/errors.js';
import { isFailure, refuse } from '../../../src/chain/failure.js';
import { toList } from '../../../src/chain/items.js';
import { blank, blankOrWrongType, paramsOf, wrongType } from '../../../src/chain/refusals.js';
import type { AnyStep } from '../../../src/chain/step.js';
import { hasMethod, isBlank, isDate, isList, isObject, isRecord, type AnyClass } from '../../../src/chain/values.js';
import { Secret } from '../../../src/data/secret.js';
import { usedCaster } from '../../../src/engine/declare/class-decorators.js';
import { isDtoClass } from '../../../src/engine/declare/declarations.js';
import { stepFrom } from '../../../src/engine/declare/define.js';
import { classCaster } from '../../../src/engine/declare/shared-casters.js';
import { factoryNameOf } from '../../../src/engine/outbound/json-safe.js';
import { TransformerRegistry } from '../../../src/engine/settings/registry.js';
import { BigInteger } from '../../BigInteger.js';
import { Bool } from '../../Bool.js';
import { DateTime } from '../../DateTime.js';
import { Dto } from '../../Dto.js';
import { Floating } from '../../Floating.js';
import { Integer } from '../../Integer.js';
import { Str } from '../../Str.js';
import { isListWithinLimit } from '../checks/item-count.js';
import { isText, STRICT_TEXT, TEXT, textOf } from '../text/text.js';
import { FILE, isBlob } from './files.js';
import { GIVES_SECRET, isSecretType } from './secret.js';
import { valueObjectCaster } from './value-object.js';

type Type = AnyClass | 'int' | 'any';

const secretCaster = (Type: typeof Secret): CasterDefinition<unknown> => ({
  ...GIVES_SECRET,
  schema: { accepts: TEXT, gives: TEXT, preserves: true },
  whenStrict: { ...STRICT_TEXT, takes: (value) => isText(value) || value instanceof Secret },
  cast(value) {
    const text = value instanceof Secret ? value : textOf(value);
    return typeof text === 'string' ? new Type(text) : text;
  },
});

const LIST: CasterDefinition<unknown> = {
  neverThrows: true,
  keepsType: true,
  takesList: true,
  schema: { accepts: { type: 'array' }, gives: { type: 'array' }, preserves: true },
  passes: isListWithinLimit,
  cast: (value) => (isList(value) ? toList(value) : wrongType('a list', value)),
};

const RECORD: CasterDefinition<unknown> = {
  neverThrows: true,
  keepsType: true,
  schema: { accepts: { type: 'object' }, gives: { type: 'object' }, preserves: true },
  passes: isRecord,
  cast: (value) => (isRecord(value) ? value : blankOrWrongType('a record', value)),
};

const ANYTHING: CasterDefinition<unknown> = {
  neverThrows: true,
  keepsType: true,
  schema: {},
  passes: (value) => value !== null,
  cast: (value) => value,
};

const UPLOAD = { accepts: FILE, gives: FILE };

const BUILT_IN = /* @__PURE__ */ new Map<unknown, () => AnyStep>([
  [String, Str],
  [Number, Floating],
  ['int', Integer],
  [Boolean, Bool],
  [BigInt, BigInteger],
  [Date, DateTime],
  [Array, () => stepFrom(LIST)],
  [Object, () => stepFrom(RECORD)],
  ['any', () => stepFrom(ANYTHING)],
]);

/** The step for a type, by the order of precedence. */
export function stepForType(Type: Type, place: FieldPlace): AnyStep {
  const Caster = usedCaster(place.dtoClass, Type, place.field);
  if (Caster) {
    const caster = classCaster(Caster);
    return customStep(Type, (value, context) => caster.cast(value, [], context), caster.schema);
  }
  if (isDtoClass(Type)) return Dto(Type);
  const build = typeof Type === 'function' ? (byConvention(Type) ?? TransformerRegistry.findCaster(Type)) : undefined;
  if (build) return customStep(Type, build);
  if (isSecretType(Type)) return stepFrom(secretCaster(Type as typeof Secret));
  return BUILT_IN.get(Type)?.() ?? binaryStep(Type as AnyClass) ?? constructorStep(Type as AnyClass);
}

/** Text has no one reading as bytes, so a Blob or a Buffer must arrive as one. */
function binaryStep(Type: AnyClass): AnyStep | undefined {
  const passes = (value: unknown) => value instanceof Type;
  const isFile = Type === globalThis.Blob;
  if (!isFile && !hasMethod(Type, 'isBuffer')) return undefined;
  const [expected, params] = isFile ? ['a file', { expected: 'file' }] : ['a Buffer', undefined];
  const cast: CastFn = (value) => (passes(value) ? value : blankOrWrongType(expected, value, params));
  return stepFrom({ neverThrows: true, passes, cast, schema: isFile ? UPLOAD : undefined });
}

function constructorStep(Type: AnyClass): AnyStep {
  const { cast, ...facts } = customCaster(Type, byConstructor(Type));
  return stepFrom({
    ...facts,
    schema: isBlob(Type.prototype) ? UPLOAD : undefined,
    cast(value, context) {
      const result = cast(value, context);
      return isFailure(result) && isBlank(value) ? blank(`a valid ${Type.name}`, value) : result;
    },
  });
}

function customStep(Type: Type, build: CastFn, schema?: CasterDefinition['schema']): AnyStep {
  if (typeof Type === 'string' || Type === Array) return stepFrom({ cast: build, schema });
  return stepFrom(customCaster(Type, build, schema));
}

function customCaster(Type: AnyClass, build: CastFn, schema?: CasterDefinition['schema']) {
  const definition = valueObjectCaster(Type, build, schema);
  const cast: CastFn = (value, context) => {
    const result = definition.cast(value, context);
    return isDate(result) && Number.isNaN(result.getTime()) ? invalid(Type, value) : result;
  };
  return { ...definition, cast, passes: (value: unknown) => value instanceof Type && !isDate(value) };
}

function byConvention(Type: AnyClass): CastFn | undefined {
  const name = factoryNameOf(Type);
  if (!name) return undefined;
  const factory = Reflect.get(Type, name) as (value: unknown) => unknown;
  return (value) => {
    if (isBlank(value)) return blank(`a record for ${Type.name}`, value, paramsOf('a record'));
    const built = factory.call(Type, value);
    // A factory that reads keys finds none on a scalar, and builds an object with holes.
    const isHollow =
      !isObject(value) &&
      isObject(built) &&
      Object.values(built).some((part) => part === undefined || Number.isNaN(part));
    return isHollow ? wrongType(`a record for ${Type.name}`, value, paramsOf('a record')) : built;
  };
}

function byConstructor(Type: AnyClass): CastFn {
  // These would run input as code, allocate by its size, or wrap it unchecked.
  const isUnsafe = [Function, Promise, ArrayBuffer].includes(Type as never) || 'BYTES_PER_ELEMENT' in Type;
  // luxon's classes have a private constructor, which gives the current time for any text.
  if (hasMethod(Type, 'fromISO') && hasMethod(Type, 'invalid')) {
    throw new DtoConfigError(`cannot build ${Type.name} by its constructor. Write Factory(${Type.name}, 'fromISO').`);
  }
  if (Type.length === 0 || isUnsafe) {
    const remedies =
      'a static createFromArray, a constructor that takes the value, UseCaster, Factory or TransformerRegistry';
    throw new DtoConfigError(`does not know how to build ${Type.name}. Give it decorated fields, ${remedies}.`);
  }
  return (value) => Reflect.construct(Type, [value]) as unknown;
}

function invalid(Type: AnyClass, value: unknown) {
  return refuse(`expected a valid ${Type.name}`, { code: 'invalid_date', params: paramsOf('a date'), value });
}
