import type { CasterDefinition } from '../src/chain/contract.js';
import { aBoolean, readArguments } from '../src/chain/options.js';
import type { CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { aSeparator, FORMULA } from './support/text/csv.js';
import { joiner } from './support/text/joiner.js';

interface CsvFromArrayOptions extends CasterOptions {
  /** Default: `','`. */
  separator?: string;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  escapeFormulas?: boolean;
}

/** Joins a list into one CSV record, with quotes where they are needed. Null items become empty cells. */
export const CsvFromArray = /* @__PURE__ */ defineCaster(
  'CsvFromArray',
  (
    separator?: string | CsvFromArrayOptions,
    options?: CsvFromArrayOptions,
  ): CasterDefinition<readonly unknown[], string> => {
    const rules = { separator: aSeparator, escapeFormulas: aBoolean };
    const { separator: between = ',', escapeFormulas } = readArguments('separator', separator, options, rules);
    const special = new RegExp(`["\\r\\n${between.replace(/[\\\]^-]/g, '\\$&')}]`);

    const cellOf = (text: string, item: unknown) => {
      const isFormula = escapeFormulas && typeof item !== 'number' && typeof item !== 'bigint' && FORMULA.test(text);
      const cell = isFormula ? `'${text}` : text;
      return special.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    };
    // Without its quotes, one empty cell would read back as no cell.
    return joiner((cells) => (cells.length === 1 && cells[0] === '' ? '""' : cells.join(between)), cellOf);
  },
);
