import { isFailure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import type { Pending, Turn } from './pending.js';

/**
 * Runs the second pass, with only so many steps at a time. The first rejection, or an abort, ends the call with that
 * very error, and no further step starts.
 */
export function takeTurns(finish: Pending['finish'], signal: AbortSignal | undefined): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const queue: (() => void)[] = [];
    let next = 0;
    let running = 0;
    let isOver = false;
    const end = (settle: (outcome: unknown) => void) => (outcome: unknown) => {
      isOver = true;
      signal?.removeEventListener('abort', abort);
      settle(outcome);
    };
    const abort = () => end(reject)(signal?.reason);
    const startMore = () => {
      while (!isOver && running < limits.concurrency && next < queue.length) queue[next++]?.();
    };
    // A step that never gets its turn stays unsettled, so whatever comes after it never runs either.
    const turn: Turn = (step) =>
      new Promise((done) => {
        const run = async () => {
          running++;
          try {
            const result = await step(signal);
            if (!isOver) done(result);
          } catch (error) {
            if (isFailure(error)) done(error);
            else end(reject)(error);
          }
          running--;
          startMore();
        };
        queue.push(() => void run());
        startMore();
      });
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    finish(turn).then(end(resolve), end(reject));
  });
}
