import type { Literal, NotNull, Step, CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { replacer } from './support/replace.js';

type Factory = <Fallback extends Literal, IsOutbound extends boolean = false>(
  fallback: Fallback,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, NotNull | Fallback, IsOutbound>;

/** Replaces null with a fallback. For a key that is absent, give the field an initializer. */
export const IfNull = /* @__PURE__ */ defineCaster<Factory>('IfNull', (fallback, options) =>
  replacer([null, undefined], fallback, options),
);
