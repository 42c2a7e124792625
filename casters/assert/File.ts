import { refuse } from '../../src/chain/failure.js';
import { readOptions, type Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { isList, type Global } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { check } from '../support/checks/check.js';
import { FILE, isBlob } from '../support/objects/files.js';

interface FileOptions<IsOutbound extends boolean> extends CasterOptions<IsOutbound> {
  /** In bytes. */
  maxSize?: number;
  /** Media types such as `'application/pdf'` or `'image/*'`. The sender declares a file's type: its bytes are not read. */
  types?: readonly string[];
}

type Factory = <IsOutbound extends boolean = false>(
  options?: FileOptions<IsOutbound>,
) => Step<Global<'Blob'>, Unchanged<Global<'File'>>, IsOutbound>;

const aSize: Rule = ['a number of bytes, at least 0', (value) => typeof value === 'number' && value >= 0];
const isMediaType = (type: unknown) => typeof type === 'string' && /^(?:\*\/\*|[\w.+-]+\/(?:\*|[\w.+-]+))$/.test(type);
const aTypeList: Rule = [
  "a list of one or more media types (not extensions), such as ['image/*', 'application/pdf']",
  (value) => isList(value) && value.length > 0 && value.every(isMediaType),
];

/**
 * Checks that a value is a File or Blob, and its size and declared media type.
 *
 * @example
 * class ProfileDto extends BaseDto {
 *   \@Assert.File({ maxSize: 2_000_000, types: ['image/*'] }) photo!: File;
 * }
 */
export const File = /* @__PURE__ */ defineCaster<Factory>('Assert.File', (options) => {
  const { maxSize = Infinity, types = ['*/*'] } = readOptions(options, { maxSize: aSize, types: aTypeList });
  const allowed = new Set(types.map((type) => type.toLowerCase()));
  const isAllowed = ({ type }: Blob) => {
    const bare = type.replace(/;.*/s, '').trim().toLowerCase();
    return allowed.has('*/*') || allowed.has(bare) || allowed.has(bare.replace(/\/.+/s, '/*'));
  };
  return check<unknown>(
    FILE,
    (value) => isBlob(value) && value.size <= maxSize && isAllowed(value),
    (value) => {
      if (!isBlob(value)) return wrongType('a file', value, { expected: 'file' });
      if (isAllowed(value)) {
        const params = { max: maxSize, bound: 'max', unit: 'byte' };
        const message = `expected a file of at most ${maxSize} byte${maxSize === 1 ? '' : 's'}`;
        return refuse(message, { code: 'invalid_length', params, value });
      }
      const params = { allowed: types };
      return refuse(`expected a file of the type ${types.join(' or ')}`, { code: 'invalid_file_type', params, value });
    },
  );
});
