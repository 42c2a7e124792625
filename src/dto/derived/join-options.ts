import { haveSameItems, type Values } from '../../chain/values.js';
import type { Entry } from '../../engine/declare/declarations.js';
import { mergeOptions, OPTION_RULES, type DefaultOptions } from '../../engine/settings/options.js';
import { marking } from './derive.js';
import type { Part } from './source.js';

const MARK = 'IntersectionType';

const FOR_THE_WHOLE = ['unknownKeys', 'fields'];

const isSame = (one: unknown, other: unknown) => one === other || haveSameItems(one, other);

/** The options of an intersection itself: those on which its parts agree, and those that concern a whole object. */
export function joinOptions(parts: readonly Part[]): DefaultOptions {
  const agreed = parts
    .flatMap(({ options }) => Object.entries(options))
    // A misspelt option stays in, so that the first use reports it.
    .filter(
      ([name, value]) =>
        !(name in OPTION_RULES) || parts.every(({ options }) => isSame((options as Values)[name], value)),
    );
  const isShown = (name: string) =>
    parts.every(({ fields, options }) => !fields.has(name) || (options.fields?.includes(name) ?? true));
  return {
    ...Object.fromEntries(agreed),
    ...(parts.some(({ options }) => options.unknownKeys === 'reject') && { unknownKeys: 'reject' }),
    ...(parts.some(({ options }) => options.fields) && {
      fields: parts.flatMap(({ kept }) => [...kept.keys()]).filter(isShown),
    }),
  };
}

/** The mark that keeps a field's options, where those of the intersection do not say the same. */
export function ownOptionsOf(field: string, part: Part, joined: DefaultOptions): Entry[] {
  const inherited = part.fields
    .get(field)
    ?.findLast(({ name }) => name === MARK)
    ?.mark?.().options;
  const options = mergeOptions(inherited, part.options);
  const differs = ([name, value]: [string, unknown]) =>
    value !== undefined && !FOR_THE_WHOLE.includes(name) && !isSame((joined as Values)[name], value);
  return inherited || Object.entries(options).some(differs) ? [marking(MARK, { options })] : [];
}
