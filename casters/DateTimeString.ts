import type { CasterDefinition } from '../src/chain/contract.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { dateWriter, ISO_TEXT, readDateOptions, type DateLike, type DateOptions } from './support/dates/dates.js';
import { TEXT } from './support/text/text.js';

/** Writes a date in a luxon format, or as ISO text. It takes a Date or anything that `DateTime()` reads. */
export const DateTimeString = /* @__PURE__ */ defineCaster(
  'DateTimeString',
  (format?: string | DateOptions, given?: DateOptions): CasterDefinition<DateLike, string> => {
    const options = readDateOptions(format, given);
    return {
      neverThrows: true,
      schema: { accepts: { type: ['string', 'integer'] }, gives: options.format === undefined ? ISO_TEXT : TEXT },
      cast: dateWriter(options),
    };
  },
);
