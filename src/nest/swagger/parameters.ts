import type { JsonSchema } from '../../chain/step-schema.js';
import { isDtoClass } from '../../engine/declare/declarations.js';
import { itemClassOf } from '../lists.js';
import { listAt, type RouteParameter } from '../routes.js';
import { API_EXTRA_MODELS, API_PARAMETERS, type ApiParameter } from './metadata.js';
import type { Models } from './models.js';

/** Records the `@ApiBody`, `@ApiQuery` and `@ApiParam` that a handler's DTOs imply. Those written by hand win. */
export function describeParameters(handler: object, parameters: readonly RouteParameter[], inputs: Models): void {
  const written = listAt<ApiParameter>(API_PARAMETERS, handler);
  for (const parameter of written) inputs.replaceIn(parameter);
  const implied = parameters
    .flatMap((parameter) => impliedBy(parameter, handler, inputs))
    .filter((one) => !written.some((other) => one.in === other.in && (one.in === 'body' || one.name === other.name)));
  if (implied.length > 0) Reflect.defineMetadata(API_PARAMETERS, [...written, ...implied], handler);
}

function impliedBy(
  { place, key, Type, schema: given }: RouteParameter,
  handler: object,
  inputs: Models,
): ApiParameter[] {
  const Class = itemClassOf(Type) ?? Type;
  // Swagger describes no part of a body.
  if (!isDtoClass(Class) || given !== undefined || (place === 'body' && key)) return [];
  if (place === 'header' || place === 'host') return [];
  const { StandIn, schema, referenced } = inputs.of(Class);
  if (place === 'body') return [{ in: place, type: StandIn, isArray: Class !== Type, required: true }];
  if (key) return [{ in: place, name: key, type: StandIn, required: true, ...styleOf(schema) }];

  Reflect.defineMetadata(API_EXTRA_MODELS, [...listAt(API_EXTRA_MODELS, handler), ...referenced], handler);
  return Object.entries(schema.properties).map(([name, property]) => ({
    in: place,
    name,
    required: place === 'path' || schema.required?.includes(name) === true,
    // With a primitive type, swagger takes the schema as it is.
    type: String,
    schema: property,
    ...styleOf(property),
  }));
}

/** A nested DTO is sent as `range[from]=1`. */
function styleOf(schema: JsonSchema): { style?: string; explode?: boolean } {
  return schema.type === 'object' || '$ref' in schema ? { style: 'deepObject', explode: true } : {};
}
