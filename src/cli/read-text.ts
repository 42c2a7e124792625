import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

/** Reads UTF-8, UTF-16 or what XML declares, without its byte-order mark and with `\n` for every line ending. */
export function readText(path: string): string {
  const text = decode(readFileSync(path));
  // UTF-32 and binary data get through a decoder, but with NULs.
  if (text === undefined || text.includes('\0')) throw new Error('is not UTF-8 or UTF-16 text. Save it as UTF-8');
  if (text.trim() === '') throw new Error('is empty');
  return text.replace(/\r\n?/g, '\n');
}

function decode(bytes: Buffer): string | undefined {
  try {
    // A guess at a code page would put wrong keys into the classes.
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** With no mark, the zero byte of a first ASCII character gives UTF-16 away. */
function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  // An editor that saves as UTF-8 leaves the declaration as it was.
  const declared = /^<\?xml [^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  return isUtf8(bytes) ? 'utf-8' : (declared ?? 'utf-8');
}
