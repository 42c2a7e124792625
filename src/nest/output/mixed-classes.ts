import type { ClassSerializerContextOptions as Options } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { anyStates } from '../../chain/node.js';
import { hasMethod, type AnyClass } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import { toOutboundArray } from '../../engine/outbound/to-outbound-array.js';
import { plansHeldBy, plansWithin } from '../../engine/plan/nesting.js';
import { planOf, planOfInstance } from '../../engine/plan/plan.js';
import type { Plan } from '../../engine/plan/types.js';
import { hasOutputDecorators, isWithheld, outputTransformsOf } from '../neighbours/class-transformer.js';

// Half-way through a migration, a class may hide some fields with `@MapTo(null)` and others with `@Exclude()`.

/** Which library has a say in the output of a class. */
interface Say {
  readonly castchain: boolean;
  /** In the class, or in one inside it. */
  readonly transformer: boolean;
  readonly hasGroups: boolean;
}

const says = new WeakMap<Plan, Say>();

function sayIn(plan: Plan): Say {
  let say = says.get(plan);
  if (!say) {
    const plans = plansWithin(plan);
    say = {
      castchain: shapesOutput(plan),
      transformer: plans.some(({ Class, fields }) =>
        hasOutputDecorators(
          Class,
          fields.map(({ name }) => name),
        ),
      ),
      hasGroups: plans.some(({ fields }) => fields.some(({ groups }) => groups)),
    };
    says.set(plan, say);
  }
  return say;
}

function shapesOutput({ fields, options, hasPreOutput }: Plan): boolean {
  if (hasPreOutput || options.fields || options.touched || (options.keyType ?? 'default') !== 'default') return true;
  return fields.some(
    ({ mapTo, groups, inbound, outbound, options: own }) =>
      mapTo !== undefined || groups || own?.keyType || outbound.length > 0 || anyStates(inbound, 'secret'),
  );
}

/** Whether only class-transformer's decorators shape a DTO's output, so that the serializer should still write it. */
export function isLeftToTransformer(dto: object): boolean {
  const { castchain, transformer } = sayIn(planOfInstance(dto));
  return transformer && !castchain;
}

/** What `JSON.stringify` should write for a DTO. */
export const plainOutputOf = (dto: object): unknown => (hasMethod(dto, 'toJSON') ? dto.toJSON() : toOutboundArray(dto));

/**
 * The same in a serializer's groups, and without the fields that class-transformer's decorators hide.
 * `made` is an output that exists already, and serves where the options change nothing.
 */
export function outputUnder(options: Options, dto: object, made?: object): unknown {
  const plan = planOfInstance(dto);
  const { transformer, hasGroups } = sayIn(plan);
  const groups = hasGroups ? options.groups : undefined;
  if (!transformer) return groups ? toOutboundArray(dto, { groups }) : (made ?? plainOutputOf(dto));
  for (const inner of plan.fields.flatMap(plansHeldBy).flatMap(plansWithin)) refuseWithheld(inner, options);
  const withheld = withheldFieldsOf(plan, options);
  if (withheld.length === 0 && !groups) return plainOutputOf(dto);
  const shown = plan.options.fields ?? plan.fields.map(({ name }) => name);
  return toOutboundArray(dto, { groups, fields: shown.filter((name) => !withheld.includes(name)) });
}

function withheldFieldsOf({ Class, fields }: Plan, options: Options): string[] {
  const written = fields.filter(({ mapTo }) => mapTo !== null);
  const withheld = written.filter(({ name }) => isWithheld(Class, name, options));
  const masked = written.find(
    (field) =>
      !withheld.includes(field) && outputTransformsOf(Class, field.name).some((one) => one.options.toPlainOnly),
  );
  if (masked)
    throw new DtoConfigError('castchain does not run @Transform. Write it as an outbound step.', masked.place);
  return withheld.map(({ name }) => name);
}

/** No option leaves out a field of a nested DTO. */
function refuseWithheld(plan: Plan, options: Options): void {
  const [field] = withheldFieldsOf(plan, options);
  if (field === undefined) return;
  const place = { className: plan.className, field };
  throw new DtoConfigError('only class-transformer hides this field, so it would be sent. Add @MapTo(null).', place);
}

/** Whether `@SerializeOptions({ type })` would send what the class keeps back. */
export const isBeyondSerializer = (Type: unknown): boolean =>
  isDtoClass(Type) && plansWithin(planOf(Type)).some(shapesOutput);

/** Whether it would send a result whole, since nothing tells class-transformer which fields the class has. */
export const isUnknownToSerializer = (Type: unknown): boolean => isDtoClass(Type) && !sayIn(planOf(Type)).transformer;

export function serializedTypeFault(Type: AnyClass): string {
  const name = dtoNameOf(Type);
  return `the serializer cannot cut a result down to the castchain class ${name}. Remove its type option, and return fromArray(${name}, result).`;
}
