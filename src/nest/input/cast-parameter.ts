import type { ArgumentMetadata } from '@nestjs/common';
import type { Issue } from '../../chain/issue.js';
import { isList, type DtoClass } from '../../chain/values.js';
import { loadGatheredForm } from '../../dto/sources.js';
import { isDtoClass } from '../../engine/declare/declarations.js';
import { loadRoot } from '../../engine/inbound/from-array.js';
import { callOf, EAGER } from '../../engine/plan/context.js';
import { classWaits } from '../../engine/plan/nesting.js';
import { planOf } from '../../engine/plan/plan.js';
import { toResult } from '../../engine/plan/report.js';
import type { Call, Plan } from '../../engine/plan/types.js';
import type { InboundOptions } from '../../engine/settings/options.js';
import { castAsync } from '../../engine/waiting/cast-async.js';
import type { DtoSchema } from '../../schema/standard.js';
import { isGraphqlType } from '../neighbours/graphql.js';
import type { Visit } from '../visit.js';
import { isFormBody, partOfQuery } from './bodies.js';
import { dtoClassOf, loadList } from './lists.js';

type Result = { readonly value?: unknown; readonly issues?: readonly Issue[] | undefined };

/** A promise only where the class waits, and nothing for a value that is to pass as it is. */
export type Outcome = Result | Promise<Result> | undefined;

/** Whether an earlier pipe has done the work. */
export function isCastAlready(value: unknown, Type: unknown): boolean {
  const Class = dtoClassOf(Type);
  if (!Class) return false;
  if (Class === Type) return value instanceof Class;
  return isList(value) && value.length > 0 && value.every((item) => item instanceof Class);
}

/** Casts a parameter whose type is a DTO class, or a list of one. */
export function castByType(
  sent: unknown,
  { type, data, metatype }: ArgumentMetadata,
  { route, query }: Visit,
  options: InboundOptions | undefined,
): Outcome {
  const Class = dtoClassOf(metatype);
  if (!Class) return undefined;
  // No interceptor runs around a field resolver, so there the class has to tell.
  const isGraphql = type === 'body' && (route ? route.transport === 'graphql' : isGraphqlType(Class));
  // GraphQL has refused these already, unless its schema allows them.
  const isLeftOut = (value: unknown) => isGraphql && (value === undefined || value === null);
  if (data && isLeftOut(sent)) return undefined;
  if (Class !== metatype) {
    return cast(Class, options, (call) => loadList(call, sent, (item) => item instanceof Class || isLeftOut(item)));
  }
  const value = type === 'query' && data && sent === undefined ? partOfQuery(query, data) : sent;
  // GraphQL's records have no prototype either, and would pass for a multipart form.
  const load = isGraphql ? loadRoot : loaderOf(value, type);
  return cast(Class, options, (call) => load(call, value));
}

/** Nest 12 checks a `schema` only if its own pipe is registered. A DTO's can run here too, as an instance passes it. */
export function castBySchema(value: unknown, { type }: ArgumentMetadata, schema: unknown): Outcome {
  if (isDtoClass(schema)) {
    return value instanceof schema ? undefined : cast(schema, undefined, (call) => loaderOf(value, type)(call, value));
  }
  const standard = (schema as Partial<DtoSchema<unknown>>)['~standard'];
  return standard?.vendor === 'castchain' ? standard.validate(value) : undefined;
}

function loaderOf(value: unknown, type: ArgumentMetadata['type']) {
  return type !== 'body' || isFormBody(value) ? loadGatheredForm : loadRoot;
}

const waitingPlans = new WeakMap<Plan, boolean>();

function cast(Class: DtoClass, options: InboundOptions | undefined, load: (call: Call) => object): Outcome {
  const plan = planOf(Class);
  if (!waitingPlans.has(plan)) waitingPlans.set(plan, classWaits(plan));
  const call = callOf(plan, options, EAGER);
  const finish = (loaded: object): Result => toResult(loaded, call);
  return waitingPlans.get(plan) ? castAsync(call, load).then(finish) : finish(load(call));
}
