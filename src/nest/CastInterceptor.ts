import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { guardSerializers } from './output/serializer.js';
import { guardValidationPipes } from './guards/validation-pipe.js';
import { exportBareDtos, type Responses } from './output/responses.js';
import { serve } from './serve.js';

/**
 * Does the part that a pipe cannot, since a pipe sees neither request, route nor response:
 *
 * - runs the outbound chains of returned DTOs that do not extend `BaseDto`, also inside lists and plain records;
 * - tells `CastPipe` how its input arrived: as a form, a GraphQL argument or a message;
 * - refuses a route whose input nothing checks, with a `DtoConfigError`.
 *
 * @example
 * app.useGlobalInterceptors(new CastInterceptor());
 */
export class CastInterceptor implements NestInterceptor<unknown, unknown> {
  constructor() {
    guardValidationPipes();
    guardSerializers();
  }

  /** Nest calls this around each handler, before the pipes. */
  intercept(context: ExecutionContext, next: CallHandler<unknown>): Responses {
    return serve(context, next, exportBareDtos);
  }
}
