import type { CasterDefinition } from '../src/chain/contract.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { unlessSerialized } from '../src/engine/settings/registry.js';
import { checkReadable } from './support/dates/format.js';
import {
  dateReader,
  dateWriter,
  ISO_TEXT,
  readDateOptions,
  type DateLike,
  type DateOptions,
} from './support/dates/dates.js';
import { TEXT } from './support/text/text.js';

/**
 * Reads a Date, a Unix timestamp, ISO 8601 and other unambiguous text, or a luxon format. Text with no zone is
 * UTC unless `timeZone` says otherwise. As an outbound step it formats, like `DateTimeString`.
 */
export const DateTime = /* @__PURE__ */ defineCaster(
  'DateTime',
  (format?: string | DateOptions, given?: DateOptions): CasterDefinition<DateLike, Date> => {
    const options = readDateOptions(format, given);
    const hasFormat = options.format !== undefined;
    return {
      neverThrows: true,
      schema: ({ direction }) => ({
        accepts: hasFormat ? TEXT : { type: ['string', 'integer'] },
        gives: direction === 'inbound' ? unlessSerialized(Date, ISO_TEXT) : hasFormat ? TEXT : ISO_TEXT,
      }),
      compile({ direction }) {
        if (direction === 'outbound') return dateWriter(options) as never;
        if (options.format !== undefined) checkReadable(options.format);
        return dateReader(options);
      },
    };
  },
);
