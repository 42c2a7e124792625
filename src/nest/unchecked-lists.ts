import { ParseArrayPipe, type ExecutionContext } from '@nestjs/common';
import { DtoConfigError } from '../chain/errors.js';
import type { AnyClass } from '../chain/values.js';
import { CastPipe } from './CastPipe.js';
import { LIST_ADVICE } from './lists.js';
import { methodNameOf, parametersOf, pipesOn } from './routes.js';

const isPipeOf = (Pipe: AnyClass, pipe: unknown) => pipe === Pipe || pipe instanceof Pipe;

/** Throws if the route takes its whole body as a list that nothing checks. */
export function refuseUncheckedList(context: ExecutionContext): void {
  const Controller = context.getClass<unknown>();
  const handler = context.getHandler();
  const method = methodNameOf(Controller, handler);
  const isUnchecked = parametersOf(Controller, method).some(
    ({ place, key, Type, pipes }) =>
      place === 'body' && key === undefined && Type === Array && pipes.every((pipe) => isPipeOf(CastPipe, pipe)),
  );
  if (!isUnchecked || [Controller, handler].flatMap(pipesOn).some((pipe) => isPipeOf(ParseArrayPipe, pipe))) return;
  const place = { className: Controller.name, field: method };
  throw new DtoConfigError(`nothing checks this @Body() list. ${LIST_ADVICE}`, place);
}
