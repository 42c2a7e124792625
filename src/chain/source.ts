import type { CasterDefinition, ModifierDefinition } from './contract.js';

/** What a step value carries. Its definition is made at compile time, when errors can name the field. */
export interface StepSource {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly define?: () => CasterDefinition | ModifierDefinition;
}

export const SOURCE = Symbol.for('castchain.step');

export function sourceOf(step: unknown): StepSource | undefined {
  return typeof step === 'function' ? (step as { [SOURCE]?: StepSource })[SOURCE] : undefined;
}
