import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

// The longest that SMTP carries, by RFC 5321.
const LONGEST_ADDRESS = 254;

// A label of the domain has no hyphen at either end. The last one starts with a letter.
const ADDRESS =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d][a-z\d-]*(?<!-)\.)+?[a-z][a-z\d-]+(?<!-)$/i;

// Counting inside the pattern would slow it for every address, and few are long enough to need it.
const LONGEST_LABEL = 63;
const labelsOf = (address: string) => address.slice(address.indexOf('@') + 1).split('.');
const fits = (text: string) =>
  text.length <= LONGEST_ADDRESS && labelsOf(text).every(({ length }) => length <= LONGEST_LABEL);

const isEmail = (text: string) => (text.length <= LONGEST_LABEL || fits(text)) && ADDRESS.test(text);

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
