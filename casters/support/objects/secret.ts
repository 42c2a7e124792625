import type { CasterDefinition, CastFn } from '../../../src/chain/contract.js';
import { unchanged } from '../../../src/chain/pipe.js';
import type { Context } from '../../../src/engine/plan/types.js';
import { Secret } from '../../../src/data/secret.js';

// By instance, so that the other build's `Secret` counts too.
export const isSecretType = (Type: unknown): boolean =>
  Type === Secret || (typeof Type === 'function' && Type.prototype instanceof Secret);

/** An entity or a kept item holds the plain text, which must leave as masked as a `Secret` would. */
const hide: CastFn = (value, context) =>
  value instanceof Secret || (context as Context).scope.options.revealsSecrets ? value : new Secret(String(value));

/** What a step that gives a `Secret` states. */
export const GIVES_SECRET: Pick<CasterDefinition, 'secret' | 'guardsOutput' | 'reverse'> = {
  secret: true,
  guardsOutput: true,
  reverse: ({ isFinal }) => (isFinal ? hide : unchanged),
};
