import { BadRequestException, Logger, type ArgumentMetadata, type PipeTransform } from '@nestjs/common';
import { locating } from '../chain/errors.js';
import type { Issue } from '../chain/issue.js';
import { checkOptions } from '../chain/options.js';
import { atPlace } from '../chain/quote.js';
import { tryFromForm } from '../dto/sources.js';
import { isDtoClass } from '../engine/declare/declarations.js';
import { tryFromArray } from '../engine/inbound/from-array.js';
import type { CastResult } from '../engine/plan/report.js';
import { OPTION_RULES, type InboundOptions } from '../engine/settings/options.js';
import type { DtoSchema } from '../schema/standard.js';
import { isFormBody, wasIntercepted } from './bodies.js';
import { itemClassOf, LIST_ADVICE, tryFromList } from './lists.js';

/**
 * Casts each `@Body()`, `@Query()` and `@Param()` whose type is a DTO class, and answers 400 with the issues.
 * Other parameters pass untouched. Register it once, together with `CastInterceptor`.
 *
 * @example
 * app.useGlobalPipes(new CastPipe({ unknownKeys: 'reject' }));
 */
export class CastPipe implements PipeTransform<unknown, unknown> {
  /** @internal */
  readonly options: InboundOptions | undefined;
  private hasWarned = false;

  /** The options apply to every parameter that this pipe casts. */
  constructor(options?: InboundOptions) {
    if (options !== undefined) locating(undefined, 'CastPipe', () => checkOptions(options, OPTION_RULES));
    this.options = options;
  }

  /** Gives the DTO, or throws a `BadRequestException`. Nest calls this for each parameter. */
  transform(value: unknown, parameter: ArgumentMetadata): unknown {
    if (parameter.type === 'custom') return value;
    const schema = Reflect.get(parameter, 'schema') as Partial<DtoSchema<unknown>> | undefined;
    if (schema !== undefined) return bySchema(value, schema);
    this.warnOfUncheckedList(value, parameter);
    const result = this.cast(value, parameter);
    if (result && !result.ok) throw badRequest(result.issues);
    return result ? result.value : value;
  }

  private cast(value: unknown, { metatype, type }: ArgumentMetadata): CastResult<unknown> | undefined {
    const Item = itemClassOf(metatype);
    if (Item) return tryFromList(Item, value, this.options);
    if (!isDtoClass(metatype) || value instanceof metatype) return undefined;
    const isForm = type !== 'body' || isFormBody(value);
    return (isForm ? tryFromForm : tryFromArray)(metatype, value, this.options);
  }

  /** A pipe cannot see whether a `ParseArrayPipe` comes after it, so only the interceptor can refuse the route. */
  private warnOfUncheckedList(value: unknown, { metatype, type, data }: ArgumentMetadata): void {
    const isWholeListBody = type === 'body' && !data && metatype === Array && value !== undefined;
    if (!isWholeListBody || this.hasWarned || wasIntercepted(value)) return;
    this.hasWarned = true;
    new Logger('CastPipe').warn(
      `A @Body() typed as a list was NOT checked. ${LIST_ADVICE} Register CastInterceptor to have such routes refused.`,
    );
  }
}

/** Nest 12 checks a `schema` only if its own pipe is registered. A DTO's can run here too, as an instance passes it. */
function bySchema(value: unknown, { '~standard': standard }: Partial<DtoSchema<unknown>>): unknown {
  if (standard?.vendor !== 'castchain') return value;
  const result = standard.validate(value);
  if (result.issues) throw badRequest(result.issues);
  return result.value;
}

/** `message` is a list of lines, as clients of Nest's `ValidationPipe` expect. */
function badRequest(issues: readonly Issue[]): BadRequestException {
  const message = issues.map((issue) => atPlace(issue.path, issue.message));
  return new BadRequestException({ statusCode: 400, error: 'Bad Request', message, issues });
}
