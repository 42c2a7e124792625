import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { toList } from '../src/chain/items.js';
import { readArguments } from '../src/chain/options.js';
import type { CasterOptions } from '../src/chain/step.js';
import { isList } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { aSeparator, parseRecord, scanRecord } from './support/text/csv.js';
import { TEXT, textOf } from './support/text/text.js';

interface ArrayFromCsvOptions extends CasterOptions {
  /** Default: `','`. */
  separator?: string;
}

/** Splits one CSV record into its cells. Quotes protect separators, nothing is trimmed, and a list passes as it is. */
export const ArrayFromCsv = /* @__PURE__ */ defineCaster(
  'ArrayFromCsv',
  (
    separator?: string | ArrayFromCsvOptions,
    options?: ArrayFromCsvOptions,
  ): CasterDefinition<string | number | readonly unknown[], string[]> => {
    const { separator: between = ',' } = readArguments('separator', separator, options, { separator: aSeparator });
    const code = between.length === 1 ? between.charCodeAt(0) : undefined;
    return {
      neverThrows: true,
      // A list that is sent as one passes with whatever items it has.
      schema: { accepts: { type: 'array' }, alsoAccepts: [TEXT], gives: { type: 'array' }, preserves: true },
      cast(value) {
        if (isList(value)) return toList(value) as string[] | Failure;
        const text = textOf(value, 'CSV text or a list');
        if (typeof text !== 'string') return text;
        return (code === undefined ? undefined : scanRecord(text, code)) ?? parseRecord(text, between);
      },
    };
  },
);
