import { aStringList, readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

interface UrlOptions extends CasterOptions {
  /** Default: `['http', 'https']`, which keeps `javascript:` out of links. */
  protocols?: readonly string[];
}

// A host name has at most 253 characters, and the parser's time for longer foreign ones grows with their square.
const LONGEST_AUTHORITY = 2048;

/** Checks that text is an absolute http or https URL, or one of the given protocols. */
export const Url = /* @__PURE__ */ defineCaster('Assert.Url', (options?: UrlOptions) => {
  const { protocols = ['http', 'https'] } = readOptions(options, { protocols: aStringList });
  const allowed = protocols.map((protocol) => protocol.toLowerCase().replace(/:$/, ''));
  const refusal = {
    expected: `a URL with the protocol ${allowed.join(' or ')}`,
    code: 'invalid_url',
    params: { expected: 'url', allowed },
  };
  return textCheck({ format: 'uri' }, refusal, (text) => {
    // The parser forgives spaces and wrong slashes, but the text is kept as it is.
    const [, protocol = '', slashes = '', authority = ''] = /^([^:]*):(\/*)(?!\/)([^/?#]*)/.exec(text) ?? [];
    if (!allowed.includes(protocol.toLowerCase()) || authority.length > LONGEST_AUTHORITY || /[\s\p{Cc}\\]/u.test(text))
      return false;
    return URL.canParse(text) && (new URL(text).host === '' || slashes === '//');
  });
});
