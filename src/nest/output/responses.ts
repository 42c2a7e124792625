import type { CallHandler } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { shared } from '../../chain/shared.js';
import { hasMethod, isList, isMap, isObject, isPlainRecord, isRecord } from '../../chain/values.js';
import { isDto } from '../../engine/declare/declarations.js';
import { isLeftToTransformer, outputUnder, plainOutputOf } from './mixed-classes.js';
import { replaceIn, type Search } from './replace.js';

/** An rxjs `Observable`, named through Nest so that the published types need no other package. */
export type Responses = ReturnType<CallHandler<unknown>['handle']>;

const dtos = shared('nest.exported', () => new WeakMap<object, object>());

/** The DTO whose output a value is. A serializer further out may have to write it again, in its own groups. */
export const dtoBehind = (output: object): object | undefined => dtos.get(output);

function remembered(dto: object, output: unknown): unknown {
  if (isObject(output)) dtos.set(output, dto);
  return output;
}

/** Streams, files and Express's response lead to the whole server, and none of them is sent as JSON. */
const LIVE_METHODS = ['pipe', 'on', 'then', 'getStream'];

/** Whether an object is data that may hold a DTO. */
export function isContainer(value: object): boolean {
  if (isList(value) || isPlainRecord(value) || isMap(value) || value instanceof Set) return true;
  return isRecord(value) && !LIVE_METHODS.some((name) => hasMethod(value, name));
}

const WITHOUT_TO_JSON: Search = {
  isWanted: (value) => !hasMethod(value, 'toJSON') && isDto(value),
  replace: (dto) => remembered(dto, plainOutputOf(dto)),
  enters: (value) => (isList(value) || isPlainRecord(value)) && !hasMethod(value, 'toJSON') && !dtos.has(value),
};

const EVERY: Search = {
  isWanted: (value) => isDto(value) && !isLeftToTransformer(value),
  replace: (dto) => remembered(dto, outputUnder({}, dto)),
  enters: (value) => isContainer(value) && (!hasMethod(value, 'toJSON') || isDto(value)) && !dtos.has(value),
};

/** Exports the DTOs that `JSON.stringify` would write as they are, also inside lists and plain records. */
export const exportBareDtos = (response: unknown): unknown => replaceIn(response, WITHOUT_TO_JSON);

/** Exports every DTO, also inside instances of other classes, so that no interceptor can reach a hidden field. */
export const exportDtos = (response: unknown): unknown => replaceIn(response, EVERY);

/** Nest 12 sends what an async generator yields as lines of JSON. */
export function convertYields(response: unknown, convert: (response: unknown) => unknown): unknown {
  if (!isObject(response) || Reflect.get(response, Symbol.toStringTag) !== 'AsyncGenerator') return convert(response);
  return (async function* () {
    for await (const item of response as unknown as AsyncIterable<unknown>) yield convert(item);
  })();
}

/** The `map` of rxjs, built on the application's own copy so that rxjs is no dependency of this package. */
export function mapResponses(source: Responses, convert: (response: unknown) => unknown): Responses {
  const SameObservable = source.constructor as typeof Observable;
  return new SameObservable((subscriber) =>
    source.subscribe({
      next(response) {
        try {
          subscriber.next(convert(response));
        } catch (error) {
          subscriber.error(error);
        }
      },
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
