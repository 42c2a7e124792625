import { buildCasterChain } from '../src/chain/build.js';
import { readArguments } from '../src/chain/options.js';
import { pipe } from '../src/chain/pipe.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { aNext, type NextFactory } from './support/next.js';

/** Makes several steps one: to limit what a `FailTo` guards, or to name and reuse them. */
export const Wrap = /* @__PURE__ */ defineModifier<NextFactory<'sequence'>>('Wrap', (first, options) => {
  const { next = 1 } = readArguments('next', first, options, { next: aNext });
  return {
    neverThrows: true,
    passesWithItsSteps: true,
    handsOn: 'value',
    modify: (queue, chain, site) => pipe(chain, buildCasterChain(queue.take(next), site)),
    schema: (tools) => tools.sequence(tools.taken),
  };
});
