import type * as t from '@babel/types';

/** Why something cannot be converted, and what the team can do about it. Thrown, then kept with its class. */
export class Obstacle extends Error {
  constructor(
    readonly node: t.Node,
    reason: string,
    readonly advice: string,
  ) {
    super(reason);
  }
}

/** Something that the team should know about code that was converted. */
export interface Note {
  readonly node: t.Node;
  readonly message: string;
}

/** The first five are class-validator's types of metadata. A subclass overrides its parent type by type. */
export type RuleKind =
  'check' | 'defined' | 'condition' | 'nested' | 'allow' | 'Transform' | 'Type' | 'Expose' | 'Exclude';

/** One decorator of class-validator or class-transformer, or a check that the project built on them. */
export interface Rule {
  /** The library's name for it, `custom` for the project's own, or `IsOmissible` for "absent, but not null". */
  readonly name: string;
  readonly kind: RuleKind;
  readonly call: t.Node;
  readonly args: readonly t.Node[];
}

export type MemberNode = t.ClassProperty | t.ClassMethod | t.ClassAccessorProperty | t.TSParameterProperty;

export interface Member {
  readonly key: string;
  readonly node: MemberNode;
  readonly rules: readonly Rule[];
  /** The decorators that the rules came from. */
  readonly decorators: readonly t.Decorator[];
}

/** A call of Nest's `PartialType`, `PickType`, `OmitType` or `IntersectionType`. */
export interface MappedType {
  readonly helper: string;
  readonly call: t.CallExpression;
  readonly sources: readonly Base[];
  /** The keys that `PickType` or `OmitType` is given. */
  readonly keys?: readonly string[];
  readonly keeps: (key: string) => boolean;
  /** What `PartialType` adds to each checked property. */
  readonly optional?: Rule;
}

export type Base = SourceClass | MappedType;

export interface SourceClass {
  readonly node: t.Class;
  readonly name: string;
  readonly members: Member[];
  base?: Base;
  /** With `@Exclude()` on the class, only exposed properties are read and written. */
  excludesAll: boolean;
  /** The class's own `@Exclude()` or `@Expose()`. */
  readonly decorators: t.Decorator[];
  /** Whether it has a decorator of either library, even one that cannot be converted. */
  isDecorated: boolean;
  readonly obstacles: Obstacle[];
}

export const isValidation = ({ kind }: Rule): boolean => kind === kind.toLowerCase();

export const rulesOf = (rules: readonly Rule[], ...kinds: RuleKind[]): Rule[] =>
  rules.filter(({ kind }) => kinds.includes(kind));

/** Runs `work`, and keeps what stands in its way with these classes. */
export function attempt<Result>(owners: readonly SourceClass[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    for (const owner of owners) owner.obstacles.push(error);
    return undefined;
  }
}
