import type { CasterDefinition } from '../src/chain/contract.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { unlessSerialized } from '../src/engine/settings/registry.js';
import { checkReadable } from './support/dates/format.js';
import {
  ISO_TEXT,
  readDateOptions,
  strictDates,
  textOrCount,
  type DateLike,
  type DateOptions,
} from './support/dates/options.js';
import { dateReader } from './support/dates/read.js';
import { dateWriter } from './support/dates/write.js';
import { TEXT } from './support/text/text.js';

/**
 * Reads a Date, a Unix timestamp, ISO 8601 and other unambiguous text, or a luxon format. Text with no zone is
 * UTC unless `timeZone` says otherwise. As an outbound step it formats, like `DateTimeString`.
 *
 * @example
 * class MeetingDto extends BaseDto {
 *   \@DateTime() createdAt!: Date; // '2024-03-10T14:30:00Z'
 *   \@DateTime('dd.MM.yyyy HH:mm', { timeZone: 'Europe/Berlin' }) startsAt!: Date;
 * }
 */
export const DateTime = /* @__PURE__ */ defineCaster(
  'DateTime',
  (first?: string | DateOptions, given?: DateOptions): CasterDefinition<DateLike, Date> => {
    const options = readDateOptions(first, given);
    const { format, epoch } = options;
    const hasFormat = format !== undefined;
    return {
      neverThrows: true,
      refusesNull: true,
      schema: ({ direction }) => ({
        accepts: hasFormat && epoch !== 'excel' ? TEXT : textOrCount(epoch),
        gives: direction === 'inbound' ? unlessSerialized(Date, ISO_TEXT) : hasFormat ? TEXT : ISO_TEXT,
      }),
      whenStrict: strictDates(options, dateReader(options, true)),
      compile({ direction }) {
        if (direction === 'outbound') return dateWriter(options) as never;
        if (hasFormat) checkReadable(format);
        return dateReader(options);
      },
    };
  },
);
