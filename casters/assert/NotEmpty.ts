import { refuse } from '../../src/chain/failure.js';
import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { isBlank, isObject, isPlainRecord } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { anyValueCheck } from '../support/checks/check.js';
import { itemCountOf } from '../support/checks/item-count.js';

/**
 * Refuses text that is empty or only white space, and a list, Set, Map or plain object with nothing in it.
 * Zero and false pass.
 *
 * @example
 * class NoteDto extends BaseDto {
 *   \@Trimmed() \@Assert.NotEmpty() title!: string;
 * }
 */
export const NotEmpty = /* @__PURE__ */ defineCaster('Assert.NotEmpty', (options?: CasterOptions) => {
  readOptions(options, {});
  const definition = anyValueCheck({ minLength: 1, minItems: 1, minProperties: 1 }, hasContent, (value) =>
    refuse('must not be empty', { code: 'empty', value }),
  );
  return { ...definition, refusesBlank: true };
});

function hasContent(value: unknown): boolean {
  if (!isObject(value)) return value !== null && value !== undefined && !isBlank(value);
  return isPlainRecord(value) ? Object.keys(value).length > 0 : itemCountOf(value) !== 0;
}
