import { importGraph } from './cycles.js';
import type { Folder } from './folder.js';
import { fileNameOf, type ClassSpec, type Description } from './model.js';

/**
 * A class cannot extend one whose file imports it, since whichever loads first would find the other undefined.
 * Such a class gets copies of its parent's fields instead.
 */
export function untangleParents(given: readonly ClassSpec[], folder: Folder): Description {
  const described = new Map(given.map((spec) => [spec.name, spec]));
  const leadsTo = importGraph(given, folder);
  const notes: string[] = [];
  const untangle = (spec: ClassSpec): ClassSpec => {
    const { name, parent: parentName, base } = spec;
    if (parentName === undefined) return spec;
    const parent = described.get(parentName);
    const path = folder.show(fileNameOf(parentName));
    if (!parent && base === 'ImmutableDto' && folder.has(parentName)) {
      const isImmutable = ancestralSources(parentName, folder).some((source) => source.includes(base));
      if (!isImmutable) throw new Error(`${name} is immutable, but the class that it extends in ${path} is not`);
    }
    if (!leadsTo(parentName, name)) return spec;
    if (!parent) throw new Error(`${name} cannot extend ${parentName}, since ${path} imports ${name}`);
    notes.push(`${parentName} refers to ${name}, so ${name} repeats its fields instead of extending it`);
    const isInherited = (key: string) => parent.fields.some((field) => field.name === key && !field.overrides);
    const own = spec.fields.map((field) => ({ ...field, overrides: field.overrides && !isInherited(field.name) }));
    const inherited = parent.fields.filter((field) => !own.some((other) => other.name === field.name));
    return untangle({ ...spec, parent: parent.parent, fields: [...inherited, ...own] });
  };
  return { classes: given.map(untangle), notes };
}

/** The text of a file in the folder, and of the files there whose classes it extends. */
export function ancestralSources(className: string, folder: Folder): string[] {
  const names = new Set([className]);
  for (const name of names)
    names.add(new RegExp(`class ${name} extends (\\w+)`).exec(folder.sourceOf(name))?.[1] ?? name);
  return [...names].map((name) => folder.sourceOf(name));
}
