import type { CastContext } from '../chain/contract.js';
import type { Message } from '../chain/issue.js';
import { aFunction, aMessage, checkOptions } from '../chain/options.js';
import type { Marks, Step } from '../chain/step.js';
import type { Values } from '../chain/values.js';
import type { FieldMarks } from '../engine/declare/declarations.js';
import { marker } from '../engine/declare/markers.js';
import { CROSS_FIELD } from '../engine/inbound/cross-field.js';

interface RequiredOptions {
  /** The message for a field that is missing. */
  message?: Message;
}

interface Factory {
  <Dto = Values>(
    options: RequiredOptions & {
      /** Whether the field must be sent. It is asked once the other fields are cast. */
      when: (dto: Dto, context: CastContext) => unknown;
    },
  ): Step<unknown, Marks<'Optional'>, false>;
  (options?: RequiredOptions): Step<unknown, Marks<'Required'>, false>;
}

/**
 * Makes a field optional, except where `when` holds. Without `when` it only sets the message for a missing field.
 *
 * @example
 * class CustomerDto extends BaseDto {
 *   \@Bool() isCompany!: boolean;
 *   \@Required({ when: (dto: CustomerDto) => dto.isCompany }) \@Trimmed() vatId?: string;
 * }
 */
export const Required = /* @__PURE__ */ marker(
  'Required',
  (options: RequiredOptions & { when?: FieldMarks['requiredWhen'] } = {}) => {
    checkOptions(options, { when: aFunction, message: aMessage });
    const { when, message } = options;
    return { requiredMessage: message, ...(when && { ...CROSS_FIELD, optional: true, requiredWhen: when }) };
  },
) as Factory;
