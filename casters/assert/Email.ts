import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

// The longest that SMTP carries, by RFC 5321.
const LONGEST_ADDRESS = 254;

// A label of the domain has at most 63 characters and no hyphen at either end. The last one starts with a letter.
const ADDRESS =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d][a-z\d-]{0,62}(?<!-)\.)+[a-z][a-z\d-]{1,62}(?<!-)$/i;

const isEmail = (text: string) => text.length <= LONGEST_ADDRESS && ADDRESS.test(text);

/**
 * Checks that text is an ASCII email address whose domain has a dot.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Trimmed() \@Assert.Email() email!: string;
 * }
 */
export const Email = /* @__PURE__ */ defineCaster('Assert.Email', (options?: CasterOptions) => {
  readOptions(options, {});
  const refusal = { expected: 'an email address', code: 'invalid_email', params: { expected: 'email' } };
  return textCheck({ format: 'email' }, refusal, isEmail);
});
