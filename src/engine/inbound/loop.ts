import { DtoConfigError } from '../../chain/errors.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import type { Values } from '../../chain/values.js';
import { contextOf } from '../plan/context.js';
import { isGenerated } from '../plan/generate.js';
import { classWaits, waitingPlaceIn } from '../plan/nesting.js';
import { scopeOfField, sharedLoop } from '../plan/scope.js';
import type { Load, LoadPlain, Scope } from '../plan/types.js';
import { generatedLoop } from './generated-loop.js';
import { modeOf, readerOf, type Reader } from './slots.js';
import { complete, fillFields, newInstance, runPostLoad } from './stages.js';

/** The loop that builds an instance under a scope's options. */
export function loopOf(scope: Scope): Load {
  return (scope.load ??= buildLoop(scope));
}

export const load: Load = (call, input, tagKey) => loopOf(call.scope)(call, input, tagKey);

/** A generated loop tests its input itself, since there V8 has seen only the few shapes that one class is sent. */
export function plainLoaderOf(scope: Scope): LoadPlain {
  return (scope.loadPlain ??= onlyForPlain(loopOf(scope)));
}

function onlyForPlain(loop: Load): LoadPlain {
  if (isGenerated(loop)) return loop as LoadPlain;
  return (call, input) => (input?.constructor === Object ? loop(call, input as Values) : undefined);
}

function buildLoop(scope: Scope): Load {
  return classWaits(scope.plan) ? (scope.options.firstPass ?? refuseToWait)(scope) : loopFor(scope, readerOf(scope));
}

/** Generated where that is allowed, and shared by the scopes that read the class alike. */
export function loopFor(scope: Scope, reader: Reader): Load {
  const slots = reader.slots.map(({ field, ...slot }) => [
    field.name,
    slot,
    modeOf(scopeOfField(scope, field).options),
  ]);
  const shape = ['in', slots, reader.partialFields.length, reader.rejectsUnknownKeys, reader.gaps];
  return sharedLoop(scope.plan, shape, () => generatedLoop(reader, modeOf(scope.options)) ?? plainLoop(reader));
}

/** A check must never be skipped. */
export function refuseToWait({ plan }: Scope): never {
  const remedy = 'Use fromArrayAsync, tryFromArrayAsync, fromAsync, mergeAsync or schema({ async: true })';
  throw new DtoConfigError(`cannot be cast synchronously, since ${waitingPlaceIn(plan)} waits. ${remedy}.`, plan);
}

function plainLoop(reader: Reader): Load {
  return (call, input, tagKey) => {
    if (call.depth > limits.depth) return tooDeep();
    const context = contextOf(call, newInstance(reader), input);
    return fillFields(reader, context, tagKey) ?? runPostLoad(reader, context) ?? complete(reader, context.dto);
  };
}
