import type { Folder } from './folder.js';
import { classesUsedBy, type ClassSpec } from './model.js';

/** Tells whether one class's file leads to another's, through the new files and those that stay. */
export function importGraph(written: readonly ClassSpec[], folder: Folder): (from: string, to: string) => boolean {
  const imports = new Map(written.map((spec) => [spec.name, classesUsedBy(spec)]));
  const importsOf = (name: string): string[] => {
    const found = imports.get(name) ?? siblingsImportedBy(folder.sourceOf(name));
    imports.set(name, found);
    return found;
  };
  const reach = new Map<string, Set<string>>();
  const reachOf = (from: string) => {
    // A Set's loop also visits what is added on the way.
    const reached = new Set(importsOf(from));
    for (const name of reached) for (const next of importsOf(name)) reached.add(next);
    reach.set(from, reached);
    return reached;
  };
  return (from, to) => (reach.get(from) ?? reachOf(from)).has(to);
}

function siblingsImportedBy(source: string): string[] {
  return [...source.matchAll(/\bfrom ['"]\.\/(\w+)(?:\.[jt]s)?['"]/g)].flatMap(([, name]) => name ?? []);
}

/** Whether a field is declared as exactly this class, which `emitDecoratorMetadata` reads while modules load. */
export function declaresFieldOf(source: string, className: string): boolean {
  return new RegExp(`[!?]: ${className}(?: \\| null)?;`).test(source);
}
