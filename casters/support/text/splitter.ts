import type { CasterDefinition } from '../../../src/chain/contract.js';
import type { Failure } from '../../../src/chain/failure.js';
import { toList } from '../../../src/chain/items.js';
import { isList } from '../../../src/chain/values.js';
import { isListWithinLimit } from '../checks/item-count.js';
import { isText, TEXT, textOf } from './text.js';

/** A caster that reads text as a list. A list that is sent as one passes with whatever items it has. */
export function splitter(
  expected: string,
  split: (text: string) => string[] | Failure,
): CasterDefinition<string | number | readonly unknown[], string[]> {
  const list = { type: 'array' };
  const splitOther = (value: unknown) => {
    if (isList(value)) return toList(value) as string[] | Failure;
    const text = textOf(value, expected);
    return typeof text === 'string' ? split(text) : text;
  };
  return {
    neverThrows: true,
    schema: { accepts: list, alsoAccepts: [TEXT], gives: list, preserves: true },
    passes: isListWithinLimit,
    whenStrict: { expected: 'text', takes: (value) => isText(value) || isList(value), accepts: list },
    cast: (value) => (typeof value === 'string' ? split(value) : splitOther(value)),
  };
}
