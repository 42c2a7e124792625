import type { BaseDto } from '../../index.js';
import { foldCase } from './class-names.js';
import { declaresFieldOf, importGraph } from './cycles.js';
import { classFitter } from './fits.js';
import type { Folder } from './folder.js';
import { ancestralSources, untangleParents } from './inheritance.js';
import {
  classesUsedBy,
  classNamesIn,
  fileNameOf,
  methodsOf,
  partsOf,
  type ClassSpec,
  type FieldSpec,
  type Method,
} from './model.js';
import { firstFew } from './notes.js';
import { indirectType } from './render/declared-type.js';
import { renderDto } from './render/dto.js';
import { renderPlainClass, type ClassKind } from './render/plain-class.js';

const DTO_FACTORIES: readonly string[] = ['fromArray', 'from'] satisfies (keyof typeof BaseDto)[];

export type PlannedFile = { readonly fileName: string } & (
  { readonly action: 'created' | 'replaced'; readonly source: string } | { readonly action: 'kept' }
);

/** Decides every file and its text. It finds each mistake before anything is written. */
export function planFiles(given: readonly ClassSpec[], folder: Folder, force: boolean) {
  const { classes, notes } = untangleParents(given, folder);
  const described = new Map(classes.map((spec) => [spec.name, spec]));
  const nested = new Set(classes.flatMap(classesUsedBy));
  const undescribed = [...nested].filter((name) => !described.has(name));
  checkDistinct([...classes.map(({ name }) => name), ...undescribed]);
  const childOf = (name: string) => classes.find(({ parent }) => parent === name);
  const all = [...classes, ...undescribed.map((name) => ({ name, fields: [], base: childOf(name)?.base }))];

  const isKept = (spec: ClassSpec) => isEmpty(spec) && nested.has(spec.name) && folder.has(spec.name);
  const kept = new Set(all.filter(isKept).map(({ name }) => name));
  const written = all.filter(({ name }) => !kept.has(name));
  if (!force) checkNoneExists(written, folder);

  const fields = classes.flatMap((spec) => spec.fields);
  for (const field of fields) checkFitsDtos(field, (name) => described.has(name) && !kept.has(name));
  const plain = new Set(fields.flatMap(plainClassesOf).filter((name) => !described.has(name) && !childOf(name)));
  const isDto = (name: string) =>
    kept.has(name)
      ? ancestralSources(name, folder).some((source) => /['"]castchain['"]/.test(source))
      : !plain.has(name);
  const kindOf = (name: string): ClassKind => (kept.has(name) ? 'unknown' : isDto(name) ? 'dto' : 'value');
  const leadsTo = importGraph(written, folder);
  const fitsClass = classFitter(described);

  const files = all.map((spec): PlannedFile => {
    const { name } = spec;
    const fileName = fileNameOf(name);
    if (kept.has(name)) return { fileName, action: 'kept' };
    const source = isDto(name)
      ? renderDto(spec, { isDto, fitsClass, importsBack: (other) => other !== name && leadsTo(other, name) })
      : renderPlainClass(name, fields, kindOf);
    return { fileName, action: folder.has(name) ? 'replaced' : 'created', source };
  });
  const cycleNotes = [...kept].flatMap((keptName) =>
    written
      .filter(({ name }) => leadsTo(name, keptName) && declaresFieldOf(folder.sourceOf(keptName), name))
      .map(({ name }) => cycleNote(folder.show(fileNameOf(keptName)), name)),
  );
  return { files, notes: [...notes, ...cycleNotes, ...placeholderNotes(fields, kept)] };
}

function isEmpty({ fields, parent, options }: ClassSpec): boolean {
  return fields.length === 0 && parent === undefined && options === undefined;
}

/** The classes that a field uses in a way that no DTO serves. */
function plainClassesOf(field: FieldSpec): string[] {
  const holdsValue = field.factory ?? field.serialize;
  const values = partsOf(field.type).flatMap((part) =>
    part.kind === 'class' && (holdsValue ?? part.foreign) ? part.name : [],
  );
  return [...values, ...methodsOf(field).map(({ owner }) => owner)];
}

function placeholderNotes(fields: readonly FieldSpec[], kept: ReadonlySet<string>): string[] {
  const methods = fields.flatMap((field) =>
    methodsOf(field).filter((method) => !kept.has(method.owner) && !isOwnFactory(method, field)),
  );
  const names = new Set(methods.map(({ owner, name }) => `${owner}.${name}`));
  return names.size > 0 ? [`these methods are placeholders for you to write: ${[...names].join(', ')}`] : [];
}

function isOwnFactory(method: Method, { factory, type }: FieldSpec): boolean {
  return method === factory && classNamesIn(type).includes(method.owner);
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
  if (paths.length > 0) throw new Error(`would overwrite ${firstFew(paths)}. Add --force to allow that`);
}

function checkFitsDtos(field: FieldSpec, becomesDto: (name: string) => boolean): void {
  const refuse = (name: string, lacking: string) => {
    if (becomesDto(name)) throw new Error(`${name} has fields, so it becomes a DTO, which has no ${lacking}`);
  };
  for (const method of methodsOf(field)) {
    const isFactory = method === field.factory;
    if (isOwnFactory(method, field) && DTO_FACTORIES.includes(method.name)) continue;
    refuse(method.owner, `${isFactory ? 'factory' : 'method'} ${method.name}`);
  }
  if (field.serialize === 'string') for (const name of classNamesIn(field.type)) refuse(name, 'text form');
}

function cycleNote(path: string, className: string): string {
  const remedy = `change the type ${className} there to ${indirectType(className)}`;
  return `${path} is now in an import cycle. Under emitDecoratorMetadata, ${remedy}`;
}
