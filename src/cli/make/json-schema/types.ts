import { isList, isObject } from '../../../chain/values.js';
import { fits } from '../fits.js';
import { ANY, classNamesIn, NEVER, type TypeSpec } from '../model.js';
import type { Notes } from '../notes.js';
import { unionOf } from '../union.js';
import { choiceType, type ClassReader } from './alternatives.js';
import { Classes, isClass } from './classes.js';
import { dictionaryType } from './dictionaries.js';
import { unlessBroken, type Documents } from './documents.js';
import { NOT_EXPRESSED } from './keywords.js';
import { listType } from './lists.js';
import type { Names } from './names.js';
import { keyOf, type Node } from './node.js';
import {
  allowsNull,
  commonTypesOf,
  isAbout,
  isMarkedNullable,
  listedValuesOf,
  openChoicesOf,
  partsOf,
  typesOf,
} from './parts.js';
import { noteUnknownFormats, numberType, stringType, typeOfFormat } from './scalars.js';
import { discriminatedUnion, mappingOf } from './tags.js';

/** Several choices in one schema multiply. */
const MOST_COMBINATIONS = 256;

const ENDLESS = 'a schema that holds itself with no object in between is checked only down to where it repeats';

/** Turns schemas into types, and gathers the classes that those need. */
export class TypeReader implements ClassReader {
  readonly classes: Classes;
  /** By the parts that they were made from. Nothing stands for one that is being made. */
  readonly #types = new Map<string, TypeSpec | undefined>();

  /** `named` are the schemas among which a base with a discriminator finds those that build on it. */
  constructor(
    readonly documents: Documents,
    readonly names: Names,
    private readonly notes: Notes,
    private readonly named: readonly Node[],
  ) {
    this.classes = new Classes(names, this);
  }

  note(remark: string, node: Node): void {
    this.notes.add(remark, node.place);
  }

  typeOf(schemas: readonly Node[]): TypeSpec {
    const type = this.#typeOfParts(partsOf(schemas, this.documents));
    return { ...type, nullable: allowsNull(schemas, this.documents) ?? type.kind === 'any' };
  }

  #typeOfParts(parts: readonly Node[]): TypeSpec {
    const last = parts.at(-1);
    if (!last) return ANY;
    const key = keyOf(parts);
    if (!this.#types.has(key)) {
      this.#types.set(key, undefined);
      for (const part of parts) this.#noteWhatIsIgnored(part);
      this.#types.set(key, this.#choose(parts));
    }
    const type = this.#types.get(key);
    if (!type) this.note(ENDLESS, last);
    return type ?? ANY;
  }

  /** Each branch of a choice is read together with the parts around it. */
  #choose(parts: readonly Node[]): TypeSpec {
    const choices = openChoicesOf(parts, this.documents);
    const [choice] = choices;
    if (!choice) return this.#plainType(parts);
    if (choices.length > 1 && choices.reduce((count, { branches }) => count * branches.length, 1) > MOST_COMBINATIONS) {
      for (const { keyword, holder } of choices) this.note(`${keyword} among so many others ${NOT_EXPRESSED}`, holder);
      return this.#plainType(parts);
    }
    const branches = choice.branches.map((branch) => ({
      ...this.#typeOfParts(partsOf([...parts, branch], this.documents)),
      nullable: allowsNull([branch], this.documents) === true,
    }));
    return choiceType(choice, branches, this);
  }

  #plainType(parts: readonly Node[]): TypeSpec {
    noteUnknownFormats(parts, this);
    const values = listedValuesOf(parts);
    const types = commonTypesOf(parts) ?? (values ? undefined : impliedTypesOf(parts));
    if (values) return this.#enumType(values, types, parts);
    if (!types) return ANY;
    const distinct = types.filter((type) => type !== 'integer' || !types.includes('number'));
    return unionOf(distinct.map((type) => this.#ofJsonType(type, parts)));
  }

  #ofJsonType(type: string, parts: readonly Node[]): TypeSpec {
    if (type === 'string') return stringType(parts, this);
    if (type === 'integer' || type === 'number') return numberType(type === 'integer' ? 'int' : 'float', parts);
    if (type === 'array') return listType(parts, this);
    if (type === 'object') return isClass(parts) ? this.#classType(parts) : dictionaryType(parts, this);
    return type === 'boolean' ? { kind: 'bool', nullable: false } : NEVER;
  }

  #enumType(listed: readonly unknown[], types: readonly string[] | undefined, parts: readonly Node[]): TypeSpec {
    const marked = parts.find((part) => isMarkedNullable(part) && part.keywords.enum?.includes(null) === false);
    if (marked) this.note('nullable allows null, though the enum beside it does not list it', marked);
    const values = listed.filter((value) => {
      const type = isList(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
      if (value === null || types?.includes(type) === false) return false;
      return isObject(value) || fits(this.#ofJsonType(type === 'integer' ? 'number' : type, parts), value);
    });
    return values.length > 0 ? { kind: 'enum', values, nullable: false } : NEVER;
  }

  /** In OpenAPI, a base with a discriminator stands for all the schemas that build on it. */
  #classType(parts: readonly Node[]): TypeSpec {
    const own = this.classes.for(parts);
    const plain: TypeSpec = { kind: 'class', name: own.name, nullable: false };
    const base = parts.findLast((part) => part.has('discriminator') && !part.has('oneOf') && !part.has('anyOf'));
    if (!base) return plain;
    const candidates = new Set([...this.named, ...mappingOf(base, this).map(([, target]) => target)]);
    const isHeir = (node: Node) =>
      !base.lineage.includes(node) && unlessBroken(() => partsOf([node], this.documents))?.includes(base);
    const heirs = [...candidates].filter(isHeir);
    if (heirs.some((heir) => parts.includes(heir))) return plain;
    const types = heirs.map((heir) => this.#typeOfParts(partsOf([...parts, heir], this.documents)));
    const drafts = [...new Set(types.flatMap(classNamesIn))].map((name) => this.classes.named(name));
    const union = drafts.length > 0 ? discriminatedUnion(base, [own, ...drafts], this.names, this) : undefined;
    if (!union) this.note(`discriminator ${NOT_EXPRESSED}`, base);
    return union ?? plain;
  }

  #noteWhatIsIgnored(part: Node): void {
    for (const remark of part.remarks) this.note(remark, part);
    if (part.has('not') && typesOf(part)?.length !== 0) this.note(`not ${NOT_EXPRESSED}`, part);
    if (part.keywords.type === 'file') this.note(`type file ${NOT_EXPRESSED}`, part);
    const { dependencies = {} } = part.keywords;
    if (!Object.values(dependencies).every(isList)) this.note(`a schema under dependencies ${NOT_EXPRESSED}`, part);
  }
}

/** With no `type`, JSON Schema lets every other type pass, which its author hardly ever means. */
function impliedTypesOf(parts: readonly Node[]): string[] | undefined {
  const byKeyword = (['object', 'array', 'string', 'number'] as const).filter((type) =>
    parts.some((part) => isAbout(type, part)),
  );
  const types = new Set([...byKeyword, ...parts.flatMap((part) => typeOfFormat(part) ?? [])]);
  return types.size > 0 ? [...types] : undefined;
}
