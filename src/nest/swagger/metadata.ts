import type { JsonSchema } from '../../chain/step-schema.js';
import { listAt } from '../routes.js';

// What the decorators of @nestjs/swagger record. Writing the same keys spares this package from importing it.
export const API_PARAMETERS = 'swagger/apiParameters';
const API_RESPONSE = 'swagger/apiResponse';
export const API_EXTRA_MODELS = 'swagger/apiExtraModels';
export const API_SCHEMA = 'swagger/apiSchema';
const API_PROPERTY_NAMES = 'swagger/apiModelPropertiesArray';
const API_PROPERTY = 'swagger/apiModelProperties';

/** The options of `@ApiResponse`, `@ApiProperty` and their like. `type` is a class, `[Class]` or a function. */
export interface Typed {
  type?: unknown;
}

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
export function apiPropertiesOf({ prototype }: { prototype: object }): Map<string, Typed & JsonSchema> {
  const names = listAt<string>(API_PROPERTY_NAMES, prototype).map((name) => name.slice(':'.length));
  return new Map(
    names.map((name) => [name, (Reflect.getMetadata(API_PROPERTY, prototype, name) ?? {}) as Typed & JsonSchema]),
  );
}
