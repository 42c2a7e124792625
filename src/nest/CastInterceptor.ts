import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { noteBody, type HttpRequest } from './bodies.js';
import { exportDtosIn } from './responses.js';
import { refuseUncheckedList } from './unchecked-lists.js';

/** An rxjs `Observable`, named through Nest so that the published types need no other package. */
type Responses = ReturnType<CallHandler<unknown>['handle']>;

/**
 * Does the part that a pipe cannot, since a pipe sees neither request, route nor response:
 *
 * - runs the outbound chains of returned DTOs that do not extend `BaseDto`, also inside lists and plain records;
 * - has `CastPipe` read a url-encoded body as a form, where a list field gets a list even from one value;
 * - refuses a route whose `@Body()` is a list that nothing checks, with a `DtoConfigError`.
 *
 * @example
 * app.useGlobalInterceptors(new CastInterceptor());
 */
export class CastInterceptor implements NestInterceptor<unknown, unknown> {
  /** Nest calls this around each handler, before the pipes. */
  intercept(context: ExecutionContext, next: CallHandler<unknown>): Responses {
    if (context.getType() === 'http') {
      refuseUncheckedList(context);
      noteBody(context.switchToHttp().getRequest<HttpRequest>());
    }
    return mapResponses(next.handle(), exportDtosIn);
  }
}

/** The `map` of rxjs, built on the application's own copy so that rxjs is no dependency of this package. */
function mapResponses(source: Responses, convert: (response: unknown) => unknown): Responses {
  const SameObservable = source.constructor as typeof Observable;
  return new SameObservable((subscriber) =>
    source.subscribe({
      next(response) {
        try {
          subscriber.next(convert(response));
        } catch (error) {
          subscriber.error(error);
        }
      },
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
