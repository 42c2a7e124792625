import { isObject, isPlainRecord } from '../../../chain/values.js';
import type { TypeSpec } from '../model.js';
import type { Draft } from './classes.js';
import type { Names } from './names.js';
import type { Node } from './node.js';
import type { Reader } from './reader.js';
import { valuesAt } from './shape.js';

/** Classes that a key tells apart, because each demands it and lists other values for it. */
export function inferredUnion(drafts: readonly Draft[], reader: Reader): TypeSpec | undefined {
  const [first] = drafts;
  if (!first || drafts.length < 2) return undefined;
  for (const key of first.shape.required) {
    if (!drafts.every(({ shape }) => shape.required.has(key))) continue;
    const union = taggedUnion(key, drafts, ({ shape }) => valuesAt(key, shape, reader));
    if (union) return union;
  }
  return undefined;
}

/** Classes that the `discriminator` of a schema tells apart. */
export function discriminatedUnion(holder: Node, drafts: readonly Draft[], names: Names, reader: Reader) {
  const { discriminator } = holder.keywords;
  if (discriminator === undefined) return undefined;
  const key = typeof discriminator === 'string' ? discriminator : discriminator.propertyName;
  const mapping = mappingOf(holder, reader);
  // A class also has the schemas that it builds on among its parts, but those come earlier.
  const schemaOf = ({ parts }: Draft) =>
    parts.findLast((part) => names.writtenNameOf(part) !== undefined || mapping.some(([, target]) => target === part));
  const mapped = (draft: Draft) => {
    const tags = mapping.flatMap(([tag, target]) => (target === schemaOf(draft) ? [tag] : []));
    return tags.length > 0 ? tags : undefined;
  };
  const listed = ({ shape }: Draft) => valuesAt(key, shape, reader);
  const byName = (draft: Draft) => {
    const schema = schemaOf(draft);
    const name = schema && names.writtenNameOf(schema);
    if (name !== undefined && (listed(draft)?.includes(name) ?? true)) return [name];
    // A base need not be a choice itself.
    return schema === holder && !holder.has('oneOf') && !holder.has('anyOf') ? [] : undefined;
  };
  return (
    taggedUnion(key, drafts, (draft) => mapped(draft) ?? listed(draft) ?? byName(draft)) ??
    taggedUnion(key, drafts, (draft) => mapped(draft) ?? byName(draft))
  );
}

export function mappingOf(holder: Node, { documents }: Reader): [tag: string, target: Node][] {
  const { discriminator } = holder.keywords;
  const mapping = isObject(discriminator) && isPlainRecord(discriminator.mapping) ? discriminator.mapping : {};
  return Object.entries(mapping).map(([tag, target]) => {
    const byName =
      documents.main.at('components')?.at('schemas')?.at(String(target)) ?? holder.parent?.at(String(target));
    return [tag, documents.definitionOf(byName ?? documents.resolve(String(target), holder))];
  });
}

/** Nothing unless each class has tags of its own. */
function taggedUnion(
  key: string,
  drafts: readonly Draft[],
  tagsOf: (draft: Draft) => readonly unknown[] | undefined,
): TypeSpec | undefined {
  const classes = new Map<string, string>();
  for (const draft of drafts) {
    const tags = tagsOf(draft);
    if (!tags) return undefined;
    for (const tag of tags) {
      const text = typeof tag === 'string' ? tag : JSON.stringify(tag);
      if (typeof tag === 'object' || (classes.get(text) ?? draft.name) !== draft.name) return undefined;
      classes.set(text, draft.name);
    }
  }
  return classes.size > 0 ? { kind: 'tagged', key, classes, nullable: false } : undefined;
}
