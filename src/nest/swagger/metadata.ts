import type { JsonSchema } from '../../chain/step-schema.js';
import { lineageOf, type AnyClass } from '../../chain/values.js';
import { API_PROPERTY, API_PROPERTY_NAMES, PLUGIN_FACTORY } from '../../data/swagger-keys.js';
import { listAt } from '../routes.js';

// What the decorators of @nestjs/swagger record. Writing the same keys spares this package from importing it.
export const API_PARAMETERS = 'swagger/apiParameters';
const API_RESPONSE = 'swagger/apiResponse';
export const API_EXTRA_MODELS = 'swagger/apiExtraModels';
export const API_SCHEMA = 'swagger/apiSchema';
const API_HIDDEN = 'swagger/apiModelPropertyHidden';

/** The options of `@ApiResponse`, `@ApiProperty` and their like. `type` is a class, `[Class]` or a function. */
export interface Typed {
  type?: unknown;
}

type Property = Typed & JsonSchema;

/** The options of `@ApiBody`, `@ApiQuery` and `@ApiParam`. */
export interface ApiParameter extends Typed {
  readonly in: string;
  readonly name?: string;
  readonly required?: boolean;
  readonly isArray?: boolean;
  readonly style?: string;
  readonly schema?: JsonSchema;
}

/** The options of each `@ApiResponse` on a controller or handler. */
export function responsesOn(target: object): Typed[] {
  return Object.values((Reflect.getMetadata(API_RESPONSE, target) ?? {}) as Record<string, Typed>);
}

/** The options of each `@ApiProperty` of a class, by field name. */
function apiPropertiesOf(Class: AnyClass): Map<string, Property> {
  const prototype = Class.prototype as object;
  const names = listAt<string>(API_PROPERTY_NAMES, prototype).map((name) => name.slice(':'.length));
  return new Map(names.map((name) => [name, (Reflect.getMetadata(API_PROPERTY, prototype, name) ?? {}) as Property]));
}

function pluginNotesOn(Owner: AnyClass): Record<string, Property> | undefined {
  return Object.hasOwn(Owner, PLUGIN_FACTORY)
    ? (Reflect.get(Owner, PLUGIN_FACTORY) as () => never).call(Owner)
    : undefined;
}

/** All that swagger knows of each field of a class. A decorator beats the CLI plugin. */
export function propertiesOf(Class: AnyClass): Map<string, Property> {
  const noted = lineageOf(Class)
    .reverse()
    .flatMap((Owner) => Object.entries(pluginNotesOn(Owner) ?? {}));
  const properties = new Map<string, Property>();
  for (const [name, options] of [...noted, ...apiPropertiesOf(Class)]) {
    properties.set(name, { ...properties.get(name), ...options });
  }
  return properties;
}

/** Whether a field has `@ApiHideProperty`, which records nothing before version 12. */
export function isHidden(Class: AnyClass, field: string): boolean {
  return Reflect.getMetadata(API_HIDDEN, Class.prototype as object, field) === true;
}

/** Lets `change` alter what swagger will read of the members of a class. */
export function changeMembers(Class: AnyClass, change: (options: Typed) => void): void {
  apiPropertiesOf(Class).forEach((options) => change(options));
  for (const Owner of lineageOf(Class)) {
    const notes = pluginNotesOn(Owner);
    if (!notes) continue;
    Object.values(notes).forEach((options) => change(options));
    Reflect.set(Owner, PLUGIN_FACTORY, () => notes);
  }
}

/** Has swagger list these fields of a class under these names, and in this order. */
export function nameProperties(Class: AnyClass, names: ReadonlyMap<string, string>): void {
  const prototype = Class.prototype as object;
  const written = apiPropertiesOf(Class);
  for (const [field, name] of names)
    Reflect.defineMetadata(API_PROPERTY, { ...written.get(field), name }, prototype, field);
  Reflect.defineMetadata(
    API_PROPERTY_NAMES,
    Array.from(names.keys(), (field) => `:${field}`),
    prototype,
  );
}
