import type { Issue } from '../chain/issue.js';
import type { StandardJsonConverter, StandardJsonOptions, StandardResult } from '../chain/standard.js';
import type { DtoClass } from '../chain/values.js';
import type { CastResult } from '../engine/plan/report.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { toJsonSchema, type JsonSchemaOptions } from './json-schema.js';

/** A DTO class as a Standard Schema and a Standard JSON Schema, for Hono, tRPC, NestJS and their like. */
export interface DtoSchema<T, Input = Record<string, unknown>> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'castchain';
    readonly validate: (value: unknown) => StandardResult<T, Issue>;
    readonly jsonSchema: StandardJsonConverter;
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/** The same for a class with steps that wait. */
export interface AsyncDtoSchema<T, Input = Record<string, unknown>> {
  readonly '~standard': Omit<DtoSchema<T, Input>['~standard'], 'validate'> & {
    readonly validate: (value: unknown) => Promise<StandardResult<T, Issue>>;
  };
}

export const toStandardResult = <T>(result: CastResult<T>): StandardResult<T, Issue> =>
  result.ok ? { value: result.value } : { issues: result.issues };

export function standardOf<T extends object>(
  Class: DtoClass<T>,
  cast: (value: unknown) => CastResult<T>,
  options?: InboundOptions,
): DtoSchema<T>['~standard'] {
  const describe = (io: 'input' | 'output') => (asked: StandardJsonOptions) =>
    toJsonSchema(Class, {
      ...options,
      ...asked.libraryOptions,
      io,
      target: asked.target as JsonSchemaOptions['target'],
    });
  return {
    version: 1,
    vendor: 'castchain',
    validate(value) {
      // A framework may validate a response, or one value twice. Chains must not run on finished values.
      return value instanceof Class ? { value } : toStandardResult(cast(value));
    },
    jsonSchema: { input: describe('input'), output: describe('output') },
  };
}
