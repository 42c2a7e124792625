import { asWord } from '../class-names.js';
import { classNamesIn, type Description, type TypeSpec } from '../model.js';
import { Notes } from '../notes.js';
import { pick, withWhatTheyNeed } from '../only.js';
import type { SchemaSource } from '../options.js';
import { unlessBroken, type Documents } from './documents.js';
import { Names } from './names.js';
import type { Node } from './node.js';
import { bodiesOf, isOpenApi, type Body } from './openapi.js';
import { TypeReader } from './types.js';

const NO_CLASS = 'only an object with properties gets a class, so these are written out in the fields that use them';
const RENAMED = 'these names are taken, or cannot name a class';
const UNION = 'a choice between objects has no class of its own, but each of its branches has one';

/** Reads JSON Schema or OpenAPI. */
export function classesFromJsonSchema(documents: Documents, { className, only }: SchemaSource): Description {
  const names = new Names();
  const notes = new Notes();
  const { main } = documents;
  const named = definitionsOf(documents, names);
  const roots = hasOwnSchema(main, className) ? [main] : [];
  if (className !== undefined && roots.length > 0) names.label(main, className);
  const bodies = isOpenApi(main) ? labelled(bodiesOf(documents), names) : [];
  const reader = new TypeReader(documents, names, notes, named);
  // Schemas that have a name get it before any other class can.
  const schemas = className === undefined ? [...named, ...roots] : [...roots, ...named];
  for (const schema of schemas) if (unlessBroken(() => reader.classes.isNamed(schema))) names.classFor(schema);

  const entries = [...roots, ...named].map((node): Body => [names.writtenNameOf(node) ?? '', node]).concat(bodies);
  const namesOf = ([name, node]: Body) => [name, asWord(name), names.givenTo(node) ?? name];
  if (className !== undefined && !entries.flatMap(namesOf).includes(className)) {
    throw new Error(`does not describe ${className}. Leave the name out of the command`);
  }
  const wanted = (only ? pick(only, entries, namesOf) : entries).flatMap((entry) => {
    const [name, node] = entry;
    const type = reader.typeOf([node]);
    const own = names.givenTo(node);
    if (own !== undefined && reader.classes.has(own)) {
      if (own !== names.wordsFor(node)) notes.add(RENAMED, `${names.writtenNameOf(node)} is ${own}`);
      return [own, ...classNamesIn(type)];
    }
    if (type.kind !== 'class' && !bodies.includes(entry)) notes.add(isChoiceOfClasses(type) ? UNION : NO_CLASS, name);
    return classNamesIn(type);
  });
  const all = reader.classes.finish();
  const classes = withWhatTheyNeed(
    all.filter(({ name }) => wanted.includes(name)),
    all,
  );
  if (classes.length === 0) throw new Error('describes no class, since it has no object with properties');
  return { classes, notes: notes.list() };
}

/** The schemas that the document lists by name. One that lies in another file takes its name from this list. */
function definitionsOf(documents: Documents, names: Names): Node[] {
  const { main } = documents;
  const components = documents.followed(main.at('components') ?? main);
  const sections = [components.at('schemas'), main.at('definitions'), main.at('$defs')];
  const found = new Set<Node>();
  for (const [name, listed] of sections.flatMap((section) => (section ? documents.followed(section).entries() : []))) {
    const defined = documents.definitionOf(listed);
    const schema = found.has(defined) ? listed : defined;
    names.label(listed, undefined);
    names.label(schema, name);
    found.add(schema);
  }
  return [...found];
}

/** A document that only lists definitions, or points to one of them, needs no class for itself. */
function hasOwnSchema(document: Node, className: string | undefined): boolean {
  const idle = ['title', 'description', ...(className === undefined ? ['$ref'] : [])];
  const pointsOutside = document.keywords.$ref?.startsWith('#') === false;
  return !isOpenApi(document) && (pointsOutside || Object.keys(document.keywords).some((key) => !idle.includes(key)));
}

/** A body that only points to a schema takes the class of that one. */
function labelled(bodies: readonly Body[], names: Names): readonly Body[] {
  for (const [name, schema] of bodies) {
    if (!schema.has('$ref') && names.writtenNameOf(schema) === undefined) names.label(schema, name);
  }
  return bodies;
}

function isChoiceOfClasses(type: TypeSpec): boolean {
  return (
    type.kind === 'tagged' ||
    (type.kind === 'union' && type.members.some(({ kind }) => kind === 'class' || kind === 'tagged'))
  );
}
