import type { JsonSchema } from '../../chain/step-schema.js';
import { isPlainRecord, type AnyClass, type DtoClass } from '../../chain/values.js';
import { inputKeysOf } from '../../engine/plan/keys.js';
import { planOf } from '../../engine/plan/plan.js';
import { scopeOf, scopeOfField } from '../../engine/plan/scope.js';
import { dtoClassOf } from '../input/lists.js';
import { isPiped, listAt, type RouteParameter } from '../routes.js';
import type { RecordSchema } from './dto-schema.js';
import { API_EXTRA_MODELS, API_PARAMETERS, nameProperties, propertiesOf, type ApiParameter } from './metadata.js';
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
  const Class = dtoClassOf(Type);
  if (!Class && typeof Type === 'function') inputs.replaceInMembers(Type as AnyClass);
  // Swagger describes no part of a body.
  if (!Class || given !== undefined || !isPiped(place) || (place === 'body' && key)) return [];
  if (place === 'body') return [{ in: place, type: inputs.of(Class).StandIn, isArray: Class !== Type, required: true }];
  const { StandIn, schema, referenced } = inputs.ofText(Class);
  if (key) return [{ in: place, name: key, type: StandIn, required: true, ...styleOf(schema) }];

  alignWithInputKeys(Class, schema, inputs);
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

/**
 * Swagger adds a parameter of its own for each field that it knows, unless one of that name is there already. So each
 * is given the key that it is read from, and one that is never read borrows the key of the first.
 */
function alignWithInputKeys(Class: DtoClass, { properties }: RecordSchema, { options }: Models): void {
  const known = propertiesOf(Class);
  if ([...known].every(([field, { name = field }]) => Object.hasOwn(properties, name as string))) return;
  const scope = scopeOf(planOf(Class), options);
  const names = new Map<string, string>();
  for (const field of scope.plan.fields) {
    const [key = ''] = inputKeysOf(field, scopeOfField(scope, field).options);
    if (Object.hasOwn(properties, key)) names.set(field.name, key);
  }
  const [first] = names.values();
  if (first === undefined) return;
  for (const field of known.keys()) if (!names.has(field)) names.set(field, first);
  nameProperties(Class, names);
}

/** A nested DTO is sent as `range[from]=1`, and a list of them as `ranges[0][from]=1`. */
function styleOf(schema: JsonSchema): { style?: string; explode?: boolean } {
  return hasMembers(schema) ? { style: 'deepObject', explode: true } : {};
}

function hasMembers({ type, $ref, items, allOf, anyOf, oneOf }: JsonSchema): boolean {
  return (
    type === 'object' ||
    $ref !== undefined ||
    [items, allOf, anyOf, oneOf].flat().filter(isPlainRecord).some(hasMembers)
  );
}
