import type { CasterDefinition } from '../src/chain/contract.js';
import { defineCaster } from '../src/engine/declare/define.js';
import {
  ISO_TEXT,
  readDateOptions,
  strictDates,
  textOrCount,
  type DateLike,
  type DateOptions,
} from './support/dates/options.js';
import { dateWriter } from './support/dates/write.js';
import { TEXT } from './support/text/text.js';

/**
 * Writes a date in a luxon format, or as ISO text. It takes a Date or anything that `DateTime()` reads.
 *
 * @example
 * class PostDto extends BaseDto {
 *   \@DateTime() \@DateTimeString('d MMMM yyyy', { outbound: true }) publishedAt!: Date; // leaves as '10 March 2024'
 * }
 */
export const DateTimeString = /* @__PURE__ */ defineCaster(
  'DateTimeString',
  (first?: string | DateOptions, given?: DateOptions): CasterDefinition<DateLike, string> => {
    const options = readDateOptions(first, given);
    return {
      neverThrows: true,
      refusesNull: true,
      schema: { accepts: textOrCount(options.epoch), gives: options.format === undefined ? ISO_TEXT : TEXT },
      whenStrict: strictDates(options, dateWriter(options, true)),
      cast: dateWriter(options),
    };
  },
);
