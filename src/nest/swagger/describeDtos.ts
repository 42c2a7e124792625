import type { INestApplication } from '@nestjs/common';
import type { AnyClass } from '../../chain/values.js';
import { CastPipe } from '../CastPipe.js';
import { methodsOf, parametersOf } from '../routes.js';
import { API_RESPONSE, type Typed } from './metadata.js';
import { Models } from './models.js';
import { describeParameters } from './parameters.js';

/** The members through which @nestjs/swagger, too, finds an application's controllers and settings. */
interface Internals {
  readonly container: { getModules(): Map<string, { controllers: Map<unknown, { metatype: AnyClass }> }> };
  readonly config: { getGlobalPipes(): unknown[] };
}

/**
 * Lets @nestjs/swagger show the fields of the DTOs in bodies, queries, path parameters and responses, with no
 * `@ApiProperty`. `OrderDto` becomes the component `OrderDtoInput` in requests and `OrderDto` in responses.
 * Call it after registering the global `CastPipe`, whose options it follows, and before creating the document.
 *
 * @example
 * describeDtos(app);
 * SwaggerModule.setup('api', app, SwaggerModule.createDocument(app, config));
 */
export function describeDtos(app: INestApplication<unknown>): void {
  const { container, config } = app as unknown as Internals;
  const pipe = config.getGlobalPipes().find((one) => one instanceof CastPipe);
  const takenNames = new Set<string>();
  const inputs = new Models({ ...pipe?.options, io: 'input' }, takenNames);
  const outputs = new Models({ io: 'output' }, takenNames);
  for (const { controllers } of container.getModules().values()) {
    for (const { metatype: Controller } of controllers.values()) {
      describeResponses(Controller, outputs);
      for (const [name, handler] of methodsOf(Controller)) {
        describeResponses(handler, outputs);
        describeParameters(handler, parametersOf(Controller, name), inputs);
      }
    }
  }
}

function describeResponses(target: object, outputs: Models): void {
  const responses = (Reflect.getMetadata(API_RESPONSE, target) ?? {}) as Record<string, Typed>;
  for (const response of Object.values(responses)) outputs.replaceIn(response);
  outputs.replaceExtraModels(target);
}
