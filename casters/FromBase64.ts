import { refuse, type Failure } from '../src/chain/failure.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';

function decode(value: string): string | Failure {
  try {
    const binary = atob(value.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (byte) => byte.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return refuse('expected Base64 that holds UTF-8 text', { code: 'invalid_base64', value });
  }
}

/** Decodes Base64 or Base64URL, padded or not, into text. Bytes that are not UTF-8 are refused. */
export const FromBase64 = /* @__PURE__ */ defineCaster('FromBase64', /* @__PURE__ */ plainTextCaster(decode));
