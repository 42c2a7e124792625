import { refuse, type Failure } from '../src/chain/failure.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';

const BYTES_PER_CALL = 8192;

function encode(text: string): string | Failure {
  if (/\p{Surrogate}/u.test(text))
    return refuse('expected well-formed Unicode text', { code: 'invalid_text', value: text });
  const bytes = new TextEncoder().encode(text);
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}

/** Encodes text, as UTF-8, in Base64. */
export const Base64 = /* @__PURE__ */ defineCaster('Base64', /* @__PURE__ */ plainTextCaster(encode));
