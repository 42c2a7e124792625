import { DtoConfigError } from '../../chain/errors.js';
import type { Rule } from '../../chain/options.js';
import { kindOf } from '../../chain/values.js';
import { isChunk } from './source.js';

/** Stands in the place of the text that follows bytes which are not in this encoding. */
export interface Undecodable {
  readonly encoding: string;
}

// Larger pieces would keep more rows alive at a time, and be no faster.
const PIECE = 16_384;
const LONGEST_MARK = 3;

export const anEncoding: Rule = [
  "an encoding that TextDecoder knows, such as 'windows-1252'",
  (value) => {
    try {
      return typeof value === 'string' && Boolean(new TextDecoder(value));
    } catch {
      return false;
    }
  },
];

/** Gives chunks of any size, text or bytes, as text in small pieces. A byte-order mark beats `encoding`. */
export async function* decode(
  chunks: AsyncIterable<unknown>,
  encoding = 'utf-8',
): AsyncGenerator<string | Undecodable, void> {
  const start: number[] = [];
  let decoder: Decoder | undefined;
  const begin = () => (decoder = decoderFor(markedEncoding(start) ?? encoding))(Uint8Array.from(start));
  for await (const chunk of chunks) {
    if (!isChunk(chunk)) {
      throw new DtoConfigError(
        `readCsv needs chunks of text or bytes, got ${kindOf(chunk)}. For objects use castRows.`,
      );
    }
    const data = typeof chunk === 'string' ? chunk : bytesOf(chunk);
    let at = 0;
    if (!decoder && typeof data !== 'string') {
      at = LONGEST_MARK - start.length;
      if (start.push(...data.subarray(0, at)) === LONGEST_MARK) yield* begin();
    }
    for (; at < data.length; at += PIECE) {
      yield* typeof data === 'string' ? [data.slice(at, at + PIECE)] : (decoder?.(data.subarray(at, at + PIECE)) ?? []);
    }
  }
  if (!decoder) yield* begin();
  yield* decoder?.() ?? [];
}

function bytesOf(chunk: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(chunk)
    ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    : new Uint8Array(chunk);
}

function markedEncoding([first, second, third]: readonly number[]): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Called with no bytes, it ends the text. */
type Decoder = (bytes?: Uint8Array) => (string | Undecodable)[];

function decoderFor(encoding: string): Decoder {
  // Only the strict one tells bad bytes from a real U+FFFD, and only the lenient one gives the text before them.
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  return (bytes) => {
    const options = { stream: bytes !== undefined };
    const text = lenient.decode(bytes, options);
    try {
      strict.decode(bytes, options);
      return [text];
    } catch {
      return [text.split('\uFFFD', 1).join(''), { encoding: strict.encoding }];
    }
  };
}
