import type { INestApplication } from '@nestjs/common';
import { ApplicationConfig, DiscoveryService, ModulesContainer } from '@nestjs/core';
import { CastPipe } from '../CastPipe.js';
import { routesIn } from '../routes.js';
import { responsesOn } from './metadata.js';
import { Models } from './models.js';
import { describeParameters } from './parameters.js';

/**
 * Lets @nestjs/swagger show the fields of the DTOs in bodies, queries, path parameters and responses, with no
 * `@ApiProperty`. `OrderDto` becomes the component `OrderDtoInput` in requests and `OrderDto` in responses.
 * Call it before creating the document. It follows the options of `CastModule`, or of a global `CastPipe`.
 *
 * @example
 * describeDtos(app);
 * SwaggerModule.setup('api', app, SwaggerModule.createDocument(app, config));
 */
export function describeDtos(app: INestApplication<unknown>): void {
  const pipes = app.get(ApplicationConfig).getGlobalPipes();
  const routes = routesIn(new DiscoveryService(app.get(ModulesContainer))).filter((one) => one.transport === 'http');
  const takenNames = new Set<string>();
  const inputs = new Models('input', pipes.find((pipe) => pipe instanceof CastPipe)?.options ?? {}, takenNames);
  const outputs = new Models('output', {}, takenNames);
  // Responses come first, so that a wrapper which serves both ways lists no hidden field.
  for (const { Controller, handler } of routes) {
    for (const response of [Controller, handler].flatMap(responsesOn)) outputs.replaceIn(response);
    outputs.replaceInMembers(Controller);
    outputs.replaceExtraModels(handler);
  }
  for (const { handler, parameters } of routes) describeParameters(handler, parameters, inputs);
}
