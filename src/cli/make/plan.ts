import type { BaseDto } from '../../index.js';
import { foldCase } from './class-names.js';
import { declaresFieldOf, importGraph } from './cycles.js';
import type { Folder } from './folder.js';
import { classesUsedBy, classNameIn, fileNameOf, type ClassSpec, type FieldSpec } from './model.js';
import { indirectType, renderDto } from './render-dto.js';
import { renderValueObject } from './render-value-object.js';

const DTO_FACTORIES: readonly string[] = ['fromArray', 'from'] satisfies (keyof typeof BaseDto)[];

export type PlannedFile = { readonly fileName: string } & (
  { readonly action: 'created' | 'replaced'; readonly source: string } | { readonly action: 'kept' }
);

/** Decides every file and its text. It finds each mistake before anything is written. */
export function planFiles(classes: readonly ClassSpec[], folder: Folder, force: boolean) {
  const described = new Map(classes.map((spec) => [spec.name, spec]));
  const nested = new Set(classes.flatMap(classesUsedBy));
  const undescribed = [...nested].filter((name) => !described.has(name));
  checkDistinct([...classes.map(({ name }) => name), ...undescribed]);
  const all = [...classes, ...undescribed.map((name) => ({ name, fields: [] }))];

  const isKept = ({ name, fields }: ClassSpec) => fields.length === 0 && nested.has(name) && folder.has(name);
  const kept = new Set(all.filter(isKept).map(({ name }) => name));
  const written = all.filter(({ name }) => !kept.has(name));
  if (!force) checkNoneExists(written, folder);

  const valueUses = classes.flatMap(({ fields }) => fields).filter(({ factory, serialize }) => factory ?? serialize);
  const valueUsesOf = (name: string) => valueUses.filter(({ type }) => classNameIn(type) === name);
  for (const { name } of written) if (described.has(name)) checkFitsDto(name, valueUsesOf(name));
  const isDto = (name: string) =>
    kept.has(name)
      ? /['"]castchain['"]/.test(folder.sourceOf(name))
      : described.has(name) || valueUsesOf(name).length === 0;
  const leadsTo = importGraph(written, folder);

  const files = all.map((spec): PlannedFile => {
    const { name } = spec;
    const fileName = fileNameOf(name);
    if (kept.has(name)) return { fileName, action: 'kept' };
    const source = isDto(name)
      ? renderDto(spec, { isDto, importsBack: (other) => other !== name && leadsTo(other, name) })
      : renderValueObject(name, valueUsesOf(name));
    return { fileName, action: folder.has(name) ? 'replaced' : 'created', source };
  });
  const notes = [...kept].flatMap((keptName) =>
    written
      .filter(({ name }) => leadsTo(name, keptName) && declaresFieldOf(folder.sourceOf(keptName), name))
      .map(({ name }) => cycleNote(folder.show(fileNameOf(keptName)), name)),
  );
  return { files, notes };
}

function checkDistinct(names: readonly string[]): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const other = seen.get(foldCase(name));
    if (other === name) throw new Error(`the class ${name} is described twice`);
    if (other) throw new Error(`${other} and ${name} differ only in case, so they would share a file on some systems`);
    seen.set(foldCase(name), name);
  }
}

function checkNoneExists(written: readonly ClassSpec[], folder: Folder): void {
  const paths = written.filter(({ name }) => folder.has(name)).map(({ name }) => folder.show(fileNameOf(name)));
  if (paths.length > 0) throw new Error(`would overwrite ${paths.join(', ')}. Add --force to allow that`);
}

function checkFitsDto(name: string, uses: readonly FieldSpec[]): void {
  for (const { factory, serialize } of uses) {
    const buildsInstance = factory === undefined || DTO_FACTORIES.includes(factory);
    const lacking = !buildsInstance ? `factory ${factory}` : serialize === 'string' ? 'text form' : undefined;
    if (lacking) throw new Error(`${name} has fields, so it becomes a DTO, which has no ${lacking}`);
  }
}

function cycleNote(path: string, className: string): string {
  const remedy = `change the type ${className} there to ${indirectType(className)}`;
  return `${path} is now in an import cycle. Under emitDecoratorMetadata, ${remedy}`;
}
