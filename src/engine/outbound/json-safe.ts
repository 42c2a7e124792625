import type { CastContext } from '../../chain/contract.js';
import { isFailure, refuse, type Failure } from '../../chain/failure.js';
import { mapItems, mapToRecord, mapValues, toList } from '../../chain/items.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import {
  classOf,
  hasMethod,
  isBinary,
  isDate,
  isIterable,
  isList,
  isMap,
  isObject,
  isPlainRecord,
  writeKey,
  type Values,
} from '../../chain/values.js';
import { isoText } from '../../data/iso-text.js';
import { MASK, Secret } from '../../data/secret.js';
import { isDtoClass } from '../declare/declarations.js';
import { nestedCall } from '../plan/context.js';
import { cachedPlanOf, planOf } from '../plan/plan.js';
import { failureOnOutput } from '../plan/report.js';
import { scopeWith } from '../plan/scope.js';
import type { Call, Context, Plan } from '../plan/types.js';
import { TransformerRegistry } from '../settings/registry.js';
import { exportDto } from './export-dto.js';
import type { TaggingContext } from './tags.js';
import { originOf } from './view.js';

/** A position in a field's value. The field's own list or record is on its DTO's level. */
interface Position {
  readonly context: Context;
  readonly level: number;
}

export function exportRoot(call: Call, dto: object): Values | Failure {
  return exportDto(call, dto as Values, finishValue);
}

/** The last step of every field on its way out. */
export function finishValue(value: unknown, context: CastContext): unknown {
  return typeof value === 'string' || typeof value === 'number' ? value : finishOther(value, context as Context);
}

function finishOther(value: unknown, context: Context): unknown {
  return typeof value === 'boolean' ? value : convert(value, { context, level: context.depth });
}

/** Makes a value JSON-safe in the middle of a chain, also on the way to an entity. */
export function toJsonSafe(value: unknown, context: CastContext, revealsSecrets?: boolean): unknown {
  const { scope } = context as Context;
  const way = { keepsObjects: undefined, revealsSecrets: revealsSecrets ?? scope.options.revealsSecrets };
  return finishValue(value, { ...context, scope: scopeWith(scope, way) } as Context);
}

/** The static method by which a value object's class builds itself from a record. */
export function factoryNameOf(Type: unknown): 'createFromArray' | 'fromArray' | undefined {
  return (['createFromArray', 'fromArray'] as const).find((name) => hasMethod(Type, name));
}

function convert(value: unknown, position: Position): unknown {
  if (!isObject(value)) return typeof value === 'bigint' ? convertObject(value, position) : value;
  if (isList(value)) return isTooDeep(position) ? tooDeep() : mapItems(value, convert, inside(position));
  const Class = classOf(value);
  if (Class === Date) return convertObject(value, position);
  const plan = Class && cachedPlanOf(Class);
  if (plan) return convertDto(plan, value, position);
  if (isPlainRecord(value)) return isTooDeep(position) ? tooDeep() : mapValues(value, convert, inside(position));
  if (isDtoClass(Class)) return convertDto(planOf(Class), value, position);
  try {
    return convertObject(value, position);
  } catch (error) {
    return failureOnOutput(error, Class?.name ?? 'the object');
  }
}

const isTooDeep = ({ level }: Position) => level > limits.depth;
const inside = ({ context, level }: Position): Position => ({ context, level: level + 1 });

function convertDto(plan: Plan, dto: Values, { context, level }: Position): unknown {
  const origin = originOf(dto);
  const depth = Math.max(level, context.depth + 1);
  const output = exportDto(nestedCall(context, origin?.plan ?? plan, depth), origin?.dto ?? dto, finishValue);
  if (isFailure(output)) return output;
  const tag = (context as TaggingContext).tagOf?.(dto, context);
  if (tag && !Object.hasOwn(output, tag[0])) writeKey(output, ...tag);
  return output;
}

function convertObject(value: object | bigint, position: Position): unknown {
  const { context } = position;
  const { keepsObjects, revealsSecrets } = context.scope.options;
  if (value instanceof Secret && revealsSecrets) return value.reveal();
  const serializer = TransformerRegistry.findSerializer(value);
  if (serializer) return keepsObjects ? value : convertForm(serializer(value, context), position);
  if (typeof value === 'bigint') return keepsObjects ? value : String(value);
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) return refuse('expected a valid date', { code: 'invalid_date', value });
    return keepsObjects ? value : isoText(value);
  }
  if (value instanceof Secret) return MASK;
  const staysUnlessPaired = isBinary(value) || hasMethod(value, 'toJSON');
  if (hasMethod(value, 'toArray') && (!staysUnlessPaired || factoryNameOf(classOf(value)))) {
    return keepsObjects ? value : convertForm(value.toArray(), position);
  }
  if (staysUnlessPaired || !isIterable(value)) return value;
  const plain = isMap(value) ? mapToRecord(value) : toList(value);
  return isFailure(plain) ? plain : convert(plain, position);
}

/** What a serializer gave counts as one level further in, so that one which gives its own kind ends. */
function convertForm(form: unknown, position: Position): unknown {
  if (isFailure(form)) return form;
  return isTooDeep(position)
    ? tooDeep()
    : convert(form, isPlainRecord(form) || isList(form) ? position : inside(position));
}
