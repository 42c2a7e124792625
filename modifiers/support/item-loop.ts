import type { CastFn } from '../../src/chain/contract.js';
import { joinFailures } from '../../src/chain/failure.js';
import { SKIP } from '../../src/chain/items.js';
import { limits } from '../../src/chain/limits.js';
import type { QuickTest } from '../../src/chain/node.js';
import { isList } from '../../src/chain/values.js';
import { generate } from '../../src/engine/plan/generate.js';

/** `mapItems` for one field's steps, so that V8 can inline them and their quick tests. Other values go to `plain`. */
export function generatedItemLoop(cast: CastFn, passes: readonly QuickTest[] = [], plain: CastFn): CastFn | undefined {
  const tests = Object.fromEntries(passes.map((test, place) => [`passes${place}`, test]));
  const isFinished = ['item !== null', 'item !== undefined', ...Object.keys(tests).map((name) => `${name}(item)`)];
  const body = [
    'if (!isList(list) || list.length > limits.items) return plain(list, context);',
    'const results = new Array(list.length);',
    'let kept = 0, failed;',
    'for (let index = 0; index < list.length; index++) {',
    '  let item = list[index];',
    ...(passes.length > 0 ? [`  if (${isFinished.join(' && ')}) results[kept++] = item; else`] : []),
    '  if (isFailure((item = cast(item, context)))) { if ((failed = joinFailures(failed, item.at(index))).isFull) break; }',
    '  else if (item !== SKIP) results[kept++] = item;',
    '}',
    'if (kept < results.length && !failed) results.length = kept;',
    'return failed ?? results;',
  ];
  return generate('PerItem', 'list, context', body, { ...tests, cast, plain, isList, joinFailures, limits, SKIP });
}
