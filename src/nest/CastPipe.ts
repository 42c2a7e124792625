import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { DtoConfigError, locating } from '../chain/errors.js';
import type { Issue } from '../chain/issue.js';
import { aFunction, checkOptions } from '../chain/options.js';
import { brand } from '../chain/shared.js';
import { hasMethod } from '../chain/values.js';
import { OPTION_RULES, type InboundOptions } from '../engine/settings/options.js';
import { findingsOn } from './guards/classes.js';
import { asItWasSent, guardValidationPipes } from './guards/validation-pipe.js';
import { castBySchema, castByType, isCastAlready, type Outcome } from './input/cast-parameter.js';
import { uncheckedListWarning } from './input/lists.js';
import { badRequest, inTheWayOf } from './input/refusal.js';
import { warner } from './log.js';
import { guardSerializers } from './output/serializer.js';
import { currentVisit, type Visit } from './visit.js';

/** The options of `CastPipe` and `CastModule.forRoot`: those of `fromArray`, and the shape of the error. */
export interface CastPipeOptions extends InboundOptions {
  /** Gives the exception to throw for bad input. Default: a `BadRequestException` with the issues. */
  exceptionFactory?(this: void, issues: Issue[]): unknown;
}

export const PIPE_RULES = { ...OPTION_RULES, exceptionFactory: aFunction };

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
  /** @internal Not named after its option, which a subclass may have as a method of its own. */
  readonly toException: CastPipeOptions['exceptionFactory'];
  /** @internal Every route was checked at start-up. */
  protected readonly trustsRoutes: boolean = false;
  private readonly warnOnce = warner();

  /** The options apply to every parameter that this pipe casts. */
  constructor(given: CastPipeOptions = {}) {
    locating(undefined, 'CastPipe', () => checkOptions(given, PIPE_RULES));
    const { exceptionFactory, ...options } = given;
    this.options = Object.keys(options).length > 0 ? options : undefined;
    this.toException = exceptionFactory;
    guardValidationPipes();
    guardSerializers();
  }

  /** Gives the DTO, or throws. For a class with steps that wait, it gives a promise. Nest calls this for each parameter. */
  transform(given: unknown, parameter: ArgumentMetadata): unknown {
    if (parameter.type === 'custom') return given;
    const visit = currentVisit();
    const value = asItWasSent(given);
    const schema: unknown = Reflect.get(parameter, 'schema');
    const outcome =
      schema === undefined ? this.byType(value, parameter, visit) : castBySchema(value, parameter, schema);
    if (!outcome) return value;
    return andThen(outcome, ({ value: cast, issues }) => {
      if (!issues) return cast;
      return andThen((this.toException ?? badRequest)([...issues]), (exception) => {
        // A factory that forgot to return would otherwise make Nest's error handling fail.
        throw inTheWayOf(visit.route, exception ?? badRequest(issues));
      });
    });
  }

  private byType(value: unknown, reflected: ArgumentMetadata, visit: Visit): Outcome {
    const { route } = visit;
    const recovered = route?.parameters.find(({ isTypeLost, key }) => isTypeLost && key === reflected.data);
    const parameter = recovered ? { ...reflected, metatype: recovered.Type as Type } : reflected;
    if (isCastAlready(value, parameter.metatype)) return undefined;
    if (!this.trustsRoutes) {
      const { fault, warnings } = findingsOn(parameter.metatype);
      if (fault && !route) throw new DtoConfigError(`${fault} If another pipe checks it, register CastInterceptor.`);
      warnings.forEach(this.warnOnce);
    }
    const warning = uncheckedListWarning(value, parameter, route?.transport);
    if (warning) this.warnOnce(warning);
    return castByType(value, parameter, visit, this.options);
  }
}
brand(CastPipe, 'CastPipe');

/** Waits only for a promise, so that a class which does not wait is cast at once. */
function andThen<T>(result: T | Promise<T>, next: (settled: T) => unknown): unknown {
  return hasMethod(result, 'then') ? result.then(next) : next(result as T);
}
