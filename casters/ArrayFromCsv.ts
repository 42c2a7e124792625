import type { CasterDefinition } from '../src/chain/contract.js';
import { aBoolean, readArguments } from '../src/chain/options.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { aSeparator, parseRecord, scanRecord } from './support/text/csv.js';
import { splitter } from './support/text/splitter.js';

interface ArrayFromCsvOptions extends StrictOptions {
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
    const rules = { separator: aSeparator, strict: aBoolean };
    const { separator: between = ',' } = readArguments('separator', separator, options, rules);
    const code = between.length === 1 ? between.charCodeAt(0) : undefined;
    return splitter(
      'CSV text or a list',
      (text) => (code === undefined ? undefined : scanRecord(text, code)) ?? parseRecord(text, between),
    );
  },
);
