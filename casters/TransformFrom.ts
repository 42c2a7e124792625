import type { CastContext } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { aFunction, expectArgument, readOptions } from '../src/chain/options.js';
import type { Elementwise, Step, CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { perElement } from './support/per-element.js';

type Factory = <In = unknown, Out = unknown, IsOutbound extends boolean = false>(
  transform: (value: ElementOf<In>, context: CastContext) => Out,
  options?: CasterOptions<IsOutbound>,
) => Step<In, Elementwise<Exclude<Out, Failure>>, IsOutbound>;

type ElementOf<In> = In extends readonly (infer Element)[] ? Element : In;

/** Runs a function on input: on each element if the value is a list, and never on null. */
export const TransformFrom = /* @__PURE__ */ defineCaster<Factory>('TransformFrom', (transform, options) => {
  expectArgument('its argument', transform, aFunction);
  readOptions(options, {});
  return { neverThrows: true, compile: (site) => perElement(transform, 'TransformFrom', site) };
});
