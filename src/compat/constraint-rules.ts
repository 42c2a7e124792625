import type { FieldPlace } from '../chain/contract.js';
import { DtoConfigError } from '../chain/errors.js';
import { isList, type DtoClass } from '../chain/values.js';

// The parts of class-validator that a constraint needs. Its decorators keep their storage on `globalThis`, so this
// reads the app's own copy and imports none.

export interface Arguments {
  readonly targetName: string;
  readonly property: string;
  readonly object: object;
  readonly value: unknown;
  readonly constraints: unknown;
}

type Wording = string | ((args: Arguments) => string);

interface Metadata {
  readonly target: unknown;
  readonly type: string;
  readonly constraintCls: unknown;
  readonly constraints: unknown;
  readonly each?: boolean;
  readonly message?: Wording;
  readonly validateIf?: (object: object, value: unknown) => unknown;
}

interface Registered {
  readonly name?: string;
  /** Asks class-validator's container, so it is read only once a value is checked. */
  readonly instance: { validate(value: unknown, args: Arguments): unknown; defaultMessage?(args: Arguments): string };
}

interface Storage {
  getTargetValidationMetadatas(target: unknown, schema: string, always: boolean, strict: boolean): Metadata[];
  getTargetValidatorConstraints(target: unknown): Registered[];
}

export type Decorator = (target: never, property: never) => unknown;

export interface ConstraintRule {
  readonly metadata: Metadata;
  readonly constraint: Registered;
}

/** What a decorator registers. It decorates a subclass, so that class-validator finds no rules on the DTO itself. */
export function rulesOf(decorator: Decorator, { dtoClass, field }: FieldPlace): ConstraintRule[] {
  const Probe: DtoClass = class extends dtoClass {};
  decorator(Probe.prototype as never, field as never);
  const storage = Reflect.get(globalThis, 'classValidatorMetadataStorage') as Storage | undefined;
  const all = storage?.getTargetValidationMetadatas(Probe, '', true, false).filter(({ target }) => target === Probe);
  const rules = all?.map((metadata) =>
    (storage?.getTargetValidatorConstraints(metadata.constraintCls) ?? []).map((constraint) => ({
      metadata,
      constraint,
    })),
  );
  if (rules?.length && rules.every((some) => some.length > 0)) return rules.flat();
  throw new DtoConfigError(
    'needs a check of class-validator, such as Validate(MyConstraint), whose class has @ValidatorConstraint(). For IsOptional, ValidateIf and ValidateNested, write steps.',
  );
}

export function messageOf({ metadata, constraint }: ConstraintRule, args: Arguments): string {
  const wording = metadata.message ?? constraint.instance.defaultMessage?.(args);
  const { value, constraints, property, targetName } = args;
  const tokens: Record<string, unknown> = { property, target: targetName };
  if (['string', 'number', 'boolean'].includes(typeof value)) tokens.value = value;
  if (isList(constraints)) constraints.forEach((one, index) => (tokens[`constraint${index + 1}`] = one));
  const text = (typeof wording === 'function' ? wording(args) : wording) || 'failed its check';
  return text.replace(/\$(property|target|value|constraint\d+)/g, (token, name: string) =>
    name in tokens ? [tokens[name]].flat().map(String).join(', ') : token,
  );
}
