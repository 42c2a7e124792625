import { isObject } from '../../../src/chain/values.js';
import { isEqual } from '../../../src/data/equality.js';
import { preview } from '../../../src/data/preview.js';

const MOST_LISTED = 20;

/** The allowed values for a message. They come from the declaration, never from input. */
export function listChoices(choices: readonly unknown[]): string {
  const listed = choices.slice(0, MOST_LISTED).map((choice) => preview(choice));
  return listed.join(', ') + (choices.length > MOST_LISTED ? ` and ${choices.length - MOST_LISTED} more` : '');
}

// A Set must first hash the text that it is asked for, which takes longer than this many comparisons.
const MOST_COMPARED = 8;

/** Whether a value is one of those in the list. */
export function identityTest(list: readonly unknown[]): (value: unknown) => boolean {
  const known = new Set(list);
  const few = [...known];
  return known.size > MOST_COMPARED ? (value) => known.has(value) : (value) => few.includes(value);
}

/** Whether a value equals one in the list, with no coercion. */
export function memberTest(list: readonly unknown[]): (value: unknown) => boolean {
  const isListed = identityTest(list);
  const objects = list.filter(isObject);
  return (value) => isListed(value) || (isObject(value) && objects.some((one) => isEqual(one, value)));
}
