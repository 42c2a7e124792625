import type { CastFn, FieldSite } from './contract.js';
import type { StepNode } from './node.js';

/** The options that change what a chain does with a value. A field is compiled once for each that is used. */
export interface ChainMode {
  /** The option `strict`. */
  readonly strict?: boolean | undefined;
  /** The option `blank: 'absent'`. */
  readonly blankIsAbsent?: boolean | undefined;
  /** The input is a form, whose empty inputs are sent as blank text. */
  readonly isForm?: boolean | undefined;
  /** Takes over the adding of a step to the steps before it, which `attach` would do. */
  readonly link?: ((chain: CastFn, node: StepNode, attach: (chain: CastFn) => CastFn) => CastFn) | undefined;
}

/** A site with what only built-in steps and the engine read. Users' modifiers pass it on by spreading it. */
export interface Site extends FieldSite, ChainMode {
  /** `explain` watches each step through this. */
  readonly trace?: ((node: StepNode, cast: CastFn) => CastFn) | undefined;
  /** The run's only aim is to learn which steps a modifier takes, so nothing is compiled for it. */
  readonly isRehearsal?: boolean;
  /** An earlier step has converted the value, so it no longer has the type that was sent. A function tells for each value. */
  readonly isConverted?: boolean | (() => boolean);
  /** The checks that stand directly before this step. */
  readonly checksBefore?: CastFn;
  /** The `strict` of this step, or of a step that took it. */
  readonly ownStrict?: boolean | undefined;
  /** The chain is that of an item, a value inside the field's own, or an alternative. A DTO there must be whole. */
  readonly isPart?: boolean;
}
