import type { JsonSchema } from './step-schema.js';

// The parts of Standard Schema and Standard JSON Schema, version 1, that castchain reads and offers.

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<Out, Issue = StandardIssue> =
  { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface StandardJsonOptions {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export type StandardJsonConverter = Readonly<Record<'input' | 'output', (options: StandardJsonOptions) => JsonSchema>>;

export interface StandardSchema<Out = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult<Out> | Promise<StandardResult<Out>>;
    readonly jsonSchema?: StandardJsonConverter;
  };
}
