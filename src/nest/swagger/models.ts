import type { JsonSchema } from '../../chain/step-schema.js';
import { isList, isPlainRecord, type AnyClass, type DtoClass } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import type { InboundOptions } from '../../engine/settings/options.js';
import { toJsonSchema } from '../../schema/json-schema.js';
import { listAt } from '../routes.js';
import { describeDto, pathTo, type RecordSchema } from './dto-schema.js';
import { API_EXTRA_MODELS, API_SCHEMA, changeMembers, type Typed } from './metadata.js';

/** One side of a DTO. Swagger knows one schema per class, so each side gets a class that stands in for the DTO. */
export interface Model {
  readonly StandIn: AnyClass;
  readonly schema: RecordSchema;
  /** The stand-ins of the components that the schema refers to. */
  readonly referenced: readonly AnyClass[];
}

/** The models of one side, input or output. */
export class Models {
  private readonly models = new Map<DtoClass, Model>();
  private readonly lenientModels = new Map<DtoClass, Model>();
  private readonly visited = new Set<unknown>();

  constructor(
    private readonly io: 'input' | 'output',
    readonly options: InboundOptions,
    private readonly takenNames: Set<string>,
  ) {}

  of(Class: DtoClass): Model {
    const model = this.models.get(Class) ?? this.create(Class, this.options, this.io === 'input' ? 'Input' : '');
    this.models.set(Class, model);
    return model;
  }

  /** The model for a query or a path, which `strict` does not reach. */
  ofText(Class: DtoClass): Model {
    const lenient = { ...this.options, strict: false };
    const textOf = (options: InboundOptions) => JSON.stringify(toJsonSchema(Class, { ...options, io: this.io }));
    if (textOf(lenient) === textOf(this.options)) return this.of(Class);
    const model = this.lenientModels.get(Class) ?? this.create(Class, lenient, 'Query');
    this.lenientModels.set(Class, model);
    return model;
  }

  /** Puts stand-ins in place of the DTOs that a decorator's options name. */
  replaceIn(options: Typed): void {
    if (options.type !== undefined) options.type = this.replace(options.type);
    this.replace(Reflect.get(options, 'properties'));
  }

  /** The same for the members of a wrapper or a controller. */
  replaceInMembers(Class: AnyClass): void {
    if (this.visited.has(Class)) return;
    this.visited.add(Class);
    changeMembers(Class, (options) => this.replaceIn(options));
    this.replaceExtraModels(Class);
  }

  /** The same for the `@ApiExtraModels` of a class or handler. */
  replaceExtraModels(target: object): void {
    const extra = listAt(API_EXTRA_MODELS, target);
    if (extra.length === 0) return;
    // `getSchemaPath` does not know the name that `DtoOptions` gave.
    const renamed = extra
      .filter(isDtoClass)
      .filter((Class) => dtoNameOf(Class) !== Class.name && !apiSchemaOf(Class).name);
    const aliases = renamed.map((Class) =>
      standInFor(Class.name, { allOf: [{ $ref: pathTo(this.of(Class).StandIn.name) }] }),
    );
    Reflect.defineMetadata(API_EXTRA_MODELS, [...extra.map((Type) => this.replace(Type)), ...aliases], target);
  }

  private replace(type: unknown): unknown {
    if (isList(type)) return type.map((item) => this.replace(item));
    if (isDtoClass(type)) return this.of(type).StandIn;
    // An object type that is written in place lists the options of its members.
    if (isPlainRecord(type))
      for (const member of Object.values(type).filter(isPlainRecord)) this.replaceIn(member as Typed);
    if (typeof type !== 'function') return type;
    // Swagger tells `type: () => Class` from a class by the function's name.
    if (type.name === 'type') return { type: () => this.replace((type as () => unknown)()) }.type;
    if (type.prototype) this.replaceInMembers(type as AnyClass);
    return type;
  }

  private create(Class: DtoClass, options: InboundOptions, suffix: string): Model {
    const { name: given = dtoNameOf(Class), ...annotations } = apiSchemaOf(Class);
    const name = this.freeName(given + suffix);
    const { schema, components } = describeDto(Class, name, { ...options, io: this.io });
    const others = Object.entries(components).map(([other, component]) => standInFor(other, component));
    const StandIn = standInFor(name, { ...schema, ...annotations });
    Reflect.defineMetadata(API_EXTRA_MODELS, others, StandIn);
    const refersToItself = JSON.stringify([schema, components]).includes(`"${pathTo(name)}"`);
    return { StandIn, schema, referenced: refersToItself ? [StandIn] : others };
  }

  private freeName(wanted: string): string {
    const base = wanted.replace(/[^\w.-]/g, '') || 'Dto';
    let name = base;
    for (let count = 2; this.takenNames.has(name); count++) name = `${base}${count}`;
    this.takenNames.add(name);
    return name;
  }
}

function apiSchemaOf(Class: AnyClass): { name?: string } {
  return (Reflect.getOwnMetadata(API_SCHEMA, Class) as { name?: string }[] | undefined)?.at(-1) ?? {};
}

/** Swagger copies all that `@ApiSchema` holds into the component. */
function standInFor(name: string, schema: JsonSchema): AnyClass {
  const StandIn = Object.defineProperty(class {}, 'name', { value: name });
  Reflect.defineMetadata(API_SCHEMA, [{ ...schema, name }], StandIn);
  return StandIn;
}
