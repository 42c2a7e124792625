import { Body } from '@nestjs/common';
import { DtoConfigError } from '../chain/errors.js';
import type { DtoClass } from '../chain/values.js';
import { isDtoClass } from '../engine/declare/declarations.js';
import { CastPipe } from './CastPipe.js';
import { listTypeOf } from './input/lists.js';
import { PARAMETER_TYPES, parameterTypesOf } from './routes.js';

/**
 * Takes the place of `@Body()` where the body is a list of DTOs, since `ItemDto[]` is only `Array` at run time.
 * The path of each issue starts with the item's index. The options of the global `CastPipe` apply.
 *
 * @example
 * createMany(@ListBody(OrderDto) orders: OrderDto[]) {}
 */
export function ListBody(Item: DtoClass): ParameterDecorator {
  return (prototype, method, index) => {
    if (method === undefined || !isDtoClass(Item)) {
      const place = { className: prototype.constructor.name, field: method?.toString() };
      throw new DtoConfigError("ListBody needs a DTO class, and belongs on a route handler's parameter.", place);
    }
    const types = [...parameterTypesOf(prototype, method)];
    types[index] = listTypeOf(Item);
    Reflect.defineMetadata(PARAMETER_TYPES, types, prototype, method);
    // A global pipe runs first and leaves this one nothing to do. Without one, the list is still checked.
    Body(new CastPipe())(prototype, method, index);
  };
}
