import { filesIn, read } from '../docs/pages.js';

const source = ['src', 'casters', 'modifiers']
  .flatMap((folder) => filesIn(folder, '.ts'))
  .filter((file) => !file.startsWith('src/cli/'))
  .map(read)
  .join('\n');

/** Every issue code that the library's source gives. */
export const CODES = new Set(
  (source.match(/\bcode(?::| =) [^,;}]*/g) ?? []).flatMap((setting) => setting.match(/(?<=')[a-z_\d]+(?=')/g) ?? []),
);
