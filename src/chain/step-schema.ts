import type { Direction } from './errors.js';
import type { DtoClass } from './values.js';

/** A JSON Schema object. Steps write draft 2020-12. */
export type JsonSchema = Record<string, unknown>;

/** What a step states about values, each as it looks in JSON. `{}` passes every value on unchanged. */
export interface StepSchema {
  /** What a client should send to it. */
  readonly accepts?: JsonSchema;
  /** What it gives. Without this it passes on what it was given. */
  readonly gives?: JsonSchema;
  /** On a list, `gives` describes each item. */
  readonly elementwise?: boolean;
  /** Keywords that hold for every value that passes. */
  readonly checks?: JsonSchema;
  /** Input that it takes beside whatever the later steps accept. */
  readonly alsoAccepts?: readonly JsonSchema[];
  /** Values that it may give beside the usual ones, such as a fallback. */
  readonly alsoGives?: readonly JsonSchema[];
  /** Well-formed input keeps its value, so later steps describe the input too. */
  readonly preserves?: boolean;
  /** @internal It takes no type but those of `accepts`, whatever later steps would. */
  readonly isExact?: boolean;
}

/** Helps a step to describe what it holds. */
export interface SchemaTools {
  /** The chain that the step is in. */
  readonly direction: Direction;
  /** The side of the DTO being described. */
  readonly io: 'input' | 'output';
  /** The dialect that was asked for. A step need not heed it: draft 2020-12 is converted. */
  readonly target: string;
  /** Each step that a modifier took. */
  readonly taken: readonly StepSchema[];
  /** Several steps in a row, as one. */
  sequence(steps: readonly StepSchema[]): StepSchema;
  /** All that a step accepts, as one schema. */
  accepted(step: StepSchema): JsonSchema;
  /** All that a step gives, as one schema. */
  given(step: StepSchema): JsonSchema;
  /** Any one of the schemas. */
  union(schemas: readonly JsonSchema[]): JsonSchema;
  /** Just this value. */
  literal(value: unknown): JsonSchema;
  /** A nested DTO, with any `required` properties that it has only here. */
  dto(Class: DtoClass, required?: Record<string, JsonSchema>): JsonSchema;
}
