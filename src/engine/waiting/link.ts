import type { CastFn } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { isFailure } from '../../chain/failure.js';
import { descend, type StepNode } from '../../chain/node.js';
import { pipe, unchanged } from '../../chain/pipe.js';
import type { ChainMode } from '../../chain/site.js';
import { applyMessage } from '../../chain/wording.js';
import { gather, isPending, pending, pickUp } from './pending.js';
import { nodeWaits } from './placement.js';

/** The chains that may give a pending value. */
const waitingChains = new WeakSet<CastFn>();

/** Adds a step to a chain of the first pass. What has to wait becomes a pending value, which later checks look into. */
export const link: NonNullable<ChainMode['link']> = (chain, node, attach) => {
  const attached = attach(chain);
  if (!waitingChains.has(chain) && !nodeWaits(node)) return attached;
  const linked = pipe(chain, firstPassOf(node, attach(unchanged)));
  waitingChains.add(linked);
  return linked;
};

function firstPassOf(node: StepNode, cast: CastFn): CastFn {
  const { wait, handsOn } = node.definition;
  const reword = applyMessage(unchanged, node);
  const waits = nodeWaits(node);
  const onlyWaits = descend([node]).every(({ takes, definition }) => takes ?? definition.wait);

  const start: CastFn = (value, context) => {
    const result = cast(value, context);
    if (!waits || result === null || isFailure(result)) return result;
    const own = wait
      ? pending(value, (turn) => turn((signal) => wait(value, { ...context, signal })))
      : handsOn === 'parts'
        ? gather(result, value)
        : pickUp(result);
    return isPending(own) ? pending(own.value, async (turn) => reword(await own.finish(turn), context)) : own;
  };

  return (given, context) => {
    if (!isPending(given)) return start(given, context);
    if (!onlyWaits) {
      const result = cast(given.value, context);
      if (isFailure(result)) return result;
      if (!node.takes && result !== given.value) {
        throw new DtoConfigError(`${node.name} changed a DTO that waits, where only checks may stand.`);
      }
    }
    if (!waits) return given;
    // What waits gets what the earlier waiting gave.
    return pending(given.value, async (turn) => {
      const ready = await given.finish(turn);
      const next = isFailure(ready) ? ready : start(ready, context);
      return isPending(next) ? next.finish(turn) : next;
    });
  };
}
