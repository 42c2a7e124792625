import { hasMethod, isBinary, isIterable, isObject } from '../../chain/values.js';

type Chunk = string | ArrayBufferView | ArrayBuffer;

/** The part of a web stream that is needed, so that the types of the DOM and of Node both fit. */
interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: unknown }>; cancel(): Promise<void> };
}

/** CSV text (never a path), its bytes, a Blob or File, or a Node stream, web stream or iterable of either. */
export type CsvSource = Chunk | { stream(): WebStream } | WebStream | AsyncIterable<Chunk> | Iterable<Chunk>;

/** A source of any kind, once it is open. */
interface Tap {
  next(): Promise<{ done?: boolean; value?: unknown }> | IteratorResult<unknown>;
  close(): unknown;
}

export const isChunk = (value: unknown): value is Chunk => typeof value === 'string' || isBinary(value);

export function isSource(source: unknown): source is CsvSource {
  const isStream = isObject(source) && (Symbol.asyncIterator in source || hasMethod(source, 'getReader'));
  return isChunk(source) || isStream || isIterable(source) || hasMethod(source, 'stream');
}

function open(source: CsvSource): Tap {
  if (isChunk(source)) return open([source]);
  if ('getReader' in source) {
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  if (!(Symbol.asyncIterator in source) && !(Symbol.iterator in source)) return open(source.stream());
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close() {
      // The iterator of a Node stream would close it only after the chunk that it waits for.
      if (hasMethod(source, 'destroy')) source.destroy();
      return iterator.return?.();
    },
  };
}

/** The chunks of a source. It is closed when they are no longer wanted, and at once when the signal aborts. */
export async function* chunksOf(source: CsvSource, signal: AbortSignal | undefined): AsyncGenerator<unknown, void> {
  const tap = open(source);
  let closing: Promise<unknown> | undefined;
  // A source that fails to close must not hide why the reading ended.
  const close = () => (closing ??= new Promise((resolve) => resolve(tap.close())).catch(() => {}));
  let interrupt: (() => void) | undefined;
  const abort = () => {
    interrupt?.();
    void close();
  };
  signal?.addEventListener('abort', abort, { once: true });
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<Awaited<ReturnType<Tap['next']>>>((resolve, reject) => {
        interrupt = () => resolve({ done: true });
        Promise.resolve(tap.next()).then(resolve, reject);
      });
      signal?.throwIfAborted();
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    if (signal?.aborted) void close();
    else await close();
  }
}
