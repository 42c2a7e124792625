import type { CastContext, CasterDefinition } from '../src/chain/contract.js';
import { isFailure, type Failure } from '../src/chain/failure.js';
import { mapItems } from '../src/chain/items.js';
import { aBoolean, readArguments } from '../src/chain/options.js';
import { wrongType } from '../src/chain/refusals.js';
import type { CasterOptions } from '../src/chain/step.js';
import { isList, isObject } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { toJsonSafe } from '../src/engine/outbound/json-safe.js';
import { toText } from './Str.js';
import { aSeparator } from './support/text/csv.js';
import { TEXT } from './support/text/text.js';

interface CsvFromArrayOptions extends CasterOptions {
  /** Default: `','`. */
  separator?: string;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  escapeFormulas?: boolean;
}

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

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

    const cellOf = (item: unknown, context: CastContext): string | Failure => {
      const safe = isObject(item) ? toJsonSafe(item, context) : (item ?? '');
      let text = typeof safe === 'string' || isFailure(safe) ? safe : toText(safe);
      if (typeof text !== 'string') return text;
      if (escapeFormulas && typeof safe !== 'number' && typeof safe !== 'bigint' && FORMULA.test(text))
        text = `'${text}`;
      return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    };

    return {
      neverThrows: true,
      takesList: true,
      schema: { accepts: { type: 'array' }, gives: TEXT },
      cast(value, context) {
        const cells = isList(value) ? mapItems(value, cellOf, context) : wrongType('a list', value);
        if (isFailure(cells)) return cells;
        // Without its quotes, one empty cell would read back as no cell.
        return cells.length === 1 && cells[0] === '' ? '""' : cells.join(between);
      },
    };
  },
);
