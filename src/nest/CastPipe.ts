import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { DtoConfigError, locating } from '../chain/errors.js';
import type { Issue } from '../chain/issue.js';
import { aFunction, checkOptions } from '../chain/options.js';
import { brand } from '../chain/shared.js';
import { hasMethod, isList, isPlainRecord, type DtoClass } from '../chain/values.js';
import { loadGatheredForm } from '../dto/sources.js';
import { isDtoClass } from '../engine/declare/declarations.js';
import { loadRoot } from '../engine/inbound/from-array.js';
import { callOf, EAGER } from '../engine/plan/context.js';
import { classWaits } from '../engine/plan/nesting.js';
import { planOf } from '../engine/plan/plan.js';
import { toResult } from '../engine/plan/report.js';
import type { Call, Plan } from '../engine/plan/types.js';
import { OPTION_RULES, type InboundOptions } from '../engine/settings/options.js';
import { castAsync } from '../engine/waiting/cast-async.js';
import type { DtoSchema } from '../schema/standard.js';
import { isFormBody, partOfQuery, wasIntercepted } from './bodies.js';
import { findingsOn } from './guards/classes.js';
import { guardSerializers } from './guards/serializer.js';
import { asItWasSent, guardValidationPipes } from './guards/validation-pipe.js';
import { dtoClassOf, LIST_ADVICE, loadList } from './lists.js';
import { warner } from './log.js';
import { badRequest, inTheWayOf } from './refusal.js';
import { currentVisit, type Visit } from './visit.js';

/** The options of `CastPipe` and `CastModule.forRoot`: those of `fromArray`, and the shape of the error. */
export interface CastPipeOptions extends InboundOptions {
  /** Gives the exception to throw for bad input. Default: a `BadRequestException` with the issues. */
  exceptionFactory?(this: void, issues: Issue[]): unknown;
}

export const PIPE_RULES = { ...OPTION_RULES, exceptionFactory: aFunction };

type Outcome = { readonly value?: unknown; readonly issues?: readonly Issue[] | undefined };

const waitingPlans = new WeakMap<Plan, boolean>();

/**
 * Casts each `@Body()`, `@Query()` and `@Param()` whose type is a DTO class, and answers 400 with the issues.
 * Other parameters pass untouched. `CastModule` registers it, or you do, together with `CastInterceptor`.
 *
 * @example
 * app.useGlobalPipes(new CastPipe({ unknownKeys: 'reject' }));
 */
export class CastPipe implements PipeTransform<unknown, unknown> {
  /** @internal */
  readonly options: InboundOptions | undefined;
  /** @internal */
  readonly exceptionFactory: CastPipeOptions['exceptionFactory'];
  /** @internal Every route was checked at start-up. */
  protected readonly trustsRoutes: boolean = false;
  private readonly warn = warner();

  /** The options apply to every parameter that this pipe casts. */
  constructor(given: CastPipeOptions = {}) {
    locating(undefined, 'CastPipe', () => checkOptions(given, PIPE_RULES));
    const { exceptionFactory, ...options } = given;
    this.options = Object.keys(options).length > 0 ? options : undefined;
    this.exceptionFactory = exceptionFactory;
    guardValidationPipes();
    guardSerializers();
  }

  /** Gives the DTO, or throws. For a class with steps that wait, it gives a promise. Nest calls this for each parameter. */
  transform(given: unknown, parameter: ArgumentMetadata): unknown {
    if (parameter.type === 'custom') return given;
    const visit = currentVisit();
    const value = asItWasSent(given);
    const schema: unknown = Reflect.get(parameter, 'schema');
    const outcome = schema === undefined ? this.byType(value, parameter, visit) : bySchema(value, schema, parameter);
    if (!outcome) return value;
    return andThen(outcome, ({ value: cast, issues }) => {
      if (!issues) return cast;
      return andThen((this.exceptionFactory ?? badRequest)([...issues]), (exception) => {
        // A factory that forgot to return would otherwise make Nest's error handling fail.
        throw inTheWayOf(visit.route?.transport, exception ?? badRequest(issues));
      });
    });
  }

  private byType(sent: unknown, parameter: ArgumentMetadata, { route, query }: Visit) {
    const { type, data } = parameter;
    const Type = route?.parameters.find((one) => one.isTypeLost && one.key === data)?.Type ?? parameter.metatype;
    const Class = dtoClassOf(Type);
    if (Class && sent instanceof Class && Class === Type) return undefined;
    if (!this.trustsRoutes) this.inspect(Type, route === undefined);
    if (!Class) return void this.warnOfUncheckedList(sent, parameter, route?.transport);

    // No interceptor runs around a field resolver, so there the class has to tell.
    const isGraphql = route ? route.transport === 'graphql' : Reflect.hasMetadata('graphql:class_type', Class);
    const isLeftOut = (value: unknown) => isGraphql && (value === undefined || value === null);
    if (data && type === 'body' && isLeftOut(sent)) return undefined;
    if (Class !== Type) {
      const isReady = (item: unknown) => item instanceof Class || isLeftOut(item);
      return cast(Class, this.options, (call) => loadList(call, sent, isReady));
    }
    const value = type === 'query' && data && sent === undefined ? partOfQuery(query, data) : sent;
    // GraphQL's records have no prototype either, as those of a multipart form.
    const isForm = type !== 'body' || (isFormBody(value) && (!isGraphql || wasIntercepted(value)));
    return cast(Class, this.options, (call) => (isForm ? loadGatheredForm : loadRoot)(call, value));
  }

  private inspect(Type: unknown, isRouteUnknown: boolean): void {
    const { fault, warnings } = findingsOn(Type);
    if (fault && isRouteUnknown) throw new DtoConfigError(fault);
    warnings.forEach(this.warn);
  }

  /** A pipe cannot see whether a `ParseArrayPipe` comes after it, so only the interceptor can refuse the route. */
  private warnOfUncheckedList(value: unknown, { metatype, type, data }: ArgumentMetadata, transport?: string): void {
    if (type !== 'body' || metatype !== Array || value === undefined || transport === 'http') return;
    if (!data && !transport && !wasIntercepted(value)) {
      this.warn(
        `A @Body() typed as a list was NOT checked. ${LIST_ADVICE} Register CastInterceptor to have such routes refused.`,
      );
    } else if (!wasIntercepted(value) && isList(value) && value.flat().some(isPlainRecord)) {
      this.warn(
        `The list of objects in ${data ? `"${data}"` : 'a payload'} was NOT checked, since the type of its items is ` +
          'lost at run time. Declare a DTO that holds the list, with @ArrayOf(ItemDto).',
      );
    }
  }
}
brand(CastPipe, 'CastPipe');

function cast(Class: DtoClass, options: InboundOptions | undefined, load: (call: Call) => object) {
  const plan = planOf(Class);
  if (!waitingPlans.has(plan)) waitingPlans.set(plan, classWaits(plan));
  const call = callOf(plan, options, EAGER);
  const finish = (loaded: object): Outcome => toResult(loaded, call);
  return waitingPlans.get(plan) ? castAsync(call, load).then(finish) : finish(load(call));
}

/** Nest 12 checks a `schema` only if its own pipe is registered. A DTO's can run here too, as an instance passes it. */
function bySchema(value: unknown, schema: unknown, { type }: ArgumentMetadata) {
  if (isDtoClass(schema)) {
    const load = type !== 'body' || isFormBody(value) ? loadGatheredForm : loadRoot;
    return value instanceof schema ? undefined : cast(schema, undefined, (call) => load(call, value));
  }
  const standard = (schema as Partial<DtoSchema<unknown>>)['~standard'];
  return standard?.vendor === 'castchain' ? (standard.validate(value) as Outcome | Promise<Outcome>) : undefined;
}

/** Waits only for a promise, so that a class which does not wait is cast at once. */
function andThen<T>(result: T | Promise<T>, next: (settled: T) => unknown): unknown {
  return hasMethod(result, 'then') ? result.then(next) : next(result as T);
}
