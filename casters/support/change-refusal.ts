import { refuse, type Failure, type Refusal } from '../../src/chain/failure.js';

/** The same refusal with some of its parts replaced. A failure from inside the value stays as it is. */
export function changeRefusal(failure: Failure, changes: Partial<Refusal>): Failure {
  const { refusal } = failure;
  return refusal ? refuse(changes.message ?? refusal.message, { ...refusal, ...changes }) : failure;
}
