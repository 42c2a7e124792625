import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

// The longest that SMTP carries, by RFC 5321.
const LONGEST_ADDRESS = 254;
const LOCAL_PART = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;

/** Checks that text is an ASCII email address whose domain has a dot. */
export const Email = /* @__PURE__ */ defineCaster('Assert.Email', (options?: CasterOptions) => {
  readOptions(options, {});
  return textCheck({ format: 'email' }, { expected: 'an email address', code: 'invalid_email' }, isEmail);
});

function isEmail(text: string): boolean {
  if (text.length > LONGEST_ADDRESS) return false;
  const [local = '', domain = '', ...more] = text.split('@');
  const labels = domain.split('.');
  const isDomain =
    labels.length > 1 && labels.every((label) => LABEL.test(label)) && /^[a-z]./i.test(labels.at(-1) ?? '');
  return more.length === 0 && isDomain && LOCAL_PART.test(local);
}
