import { shared } from '../../chain/shared.js';
import { isObject, type Values } from '../../chain/values.js';

// A pipe gets a value and never the request, so the interceptor leaves it a note on each body.

/** What Express and Fastify requests have in common. */
export interface HttpRequest {
  readonly body?: unknown;
  readonly query?: unknown;
  readonly headers: { readonly 'content-type'?: string };
}

const FORM_TYPE = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

const encodings = shared('nest.bodies', () => new WeakMap<object, 'form' | 'other'>());

export function noteBody({ body, headers }: HttpRequest): void {
  if (!isObject(body)) return;
  if (!FORM_TYPE.test(headers['content-type'] ?? '')) encodings.set(body, 'other');
  // `@Body('address')` hands the pipe a part of the body.
  else for (const part of [body, ...Object.values(body)]) if (isObject(part)) encodings.set(part, 'form');
}

export function wasIntercepted(body: unknown): boolean {
  return isObject(body) && encodings.has(body);
}

/** Multer parses after global interceptors have run. Its records have no prototype, which no parsed JSON lacks. */
export function isFormBody(body: unknown): boolean {
  return isObject(body) && (encodings.get(body) === 'form' || Object.getPrototypeOf(body) === null);
}

/** The part `range` of `?range[from]=1`. By default, neither Express nor Fastify nests a query's keys. */
export function partOfQuery(query: unknown, name: string): Values | undefined {
  const pairs = Object.entries(isObject(query) ? query : {}).flatMap(([key, value]) => {
    const end = key.startsWith(`${name}[`) ? key.indexOf(']', name.length) : -1;
    return end < 0 ? [] : [[key.slice(name.length + 1, end) + key.slice(end + 1), value] as const];
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}
