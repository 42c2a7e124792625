import type { JsonSchema } from '../../chain/step-schema.js';
import { isList, type AnyClass, type DtoClass } from '../../chain/values.js';
import { isDtoClass } from '../../engine/declare/declarations.js';
import type { JsonSchemaOptions } from '../../schema/json-schema.js';
import { listAt } from '../routes.js';
import { describeDto, type RecordSchema } from './dto-schema.js';
import { API_EXTRA_MODELS, API_SCHEMA, apiPropertiesOf, type Typed } from './metadata.js';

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
  private readonly visited = new Set<unknown>();

  constructor(
    private readonly options: JsonSchemaOptions,
    private readonly takenNames: Set<string>,
  ) {}

  of(Class: DtoClass): Model {
    const model = this.models.get(Class) ?? this.create(Class);
    this.models.set(Class, model);
    return model;
  }

  /** Puts stand-ins in place of the DTOs that a decorator's options name. */
  replaceIn(options: Typed): void {
    if (options.type !== undefined) options.type = this.replace(options.type);
  }

  /** The same for the `@ApiExtraModels` of a class or handler. */
  replaceExtraModels(target: object): void {
    const extra = listAt(API_EXTRA_MODELS, target);
    if (extra.length > 0) Reflect.defineMetadata(API_EXTRA_MODELS, this.replace(extra), target);
  }

  private replace(type: unknown): unknown {
    if (isList(type)) return type.map((item) => this.replace(item));
    if (isDtoClass(type)) return this.of(type).StandIn;
    if (typeof type !== 'function') return type;
    // Swagger tells `type: () => Class` from a class by the function's name.
    if (type.name === 'type') return { type: () => this.replace((type as () => unknown)()) }.type;
    if (type.prototype && !this.visited.has(type)) {
      this.visited.add(type);
      for (const property of apiPropertiesOf(type).values()) this.replaceIn(property);
    }
    return type;
  }

  private create(Class: DtoClass): Model {
    const own = Reflect.getOwnMetadata(API_SCHEMA, Class) as { name?: string }[] | undefined;
    const { name: given = Class.name, ...annotations } = own?.at(-1) ?? {};
    const name = this.freeName(given + (this.options.io === 'input' ? 'Input' : ''));
    const { schema, components } = describeDto(Class, name, this.options);
    const others = Object.entries(components).map(([other, component]) => standInFor(other, component));
    const StandIn = standInFor(name, { ...schema, ...annotations });
    Reflect.defineMetadata(API_EXTRA_MODELS, others, StandIn);
    const refersToItself = JSON.stringify([schema, components]).includes(`"#/components/schemas/${name}"`);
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

/** Swagger copies all that `@ApiSchema` holds into the component. */
function standInFor(name: string, schema: JsonSchema): AnyClass {
  const StandIn = Object.defineProperty(class {}, 'name', { value: name });
  Reflect.defineMetadata(API_SCHEMA, [{ ...schema, name }], StandIn);
  return StandIn;
}
