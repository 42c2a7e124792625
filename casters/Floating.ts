import type { CasterDefinition } from '../src/chain/contract.js';
import { aLocale } from '../src/chain/locales.js';
import { readOptions } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { floatOf, type NumberOptions, type Numeric } from './support/numbers/numbers.js';

const isFinished = (value: unknown) => Number.isFinite(value) && !Object.is(value, -0);

/** Reads a finite number, or text that is a decimal number from start to end. */
export const Floating = /* @__PURE__ */ defineCaster(
  'Floating',
  (options?: NumberOptions): CasterDefinition<Numeric, number> => {
    const { locale } = readOptions(options, { locale: aLocale });
    return {
      neverThrows: true,
      refusesNull: true,
      schema: { accepts: { type: ['number', 'string'] }, gives: { type: 'number' }, preserves: true },
      passes: isFinished,
      cast: (value, context) => (isFinished(value) ? (value as number) : floatOf(value, locale ?? context.locale)),
    };
  },
);
