import type { DtoClass } from '../../chain/values.js';
import type { Secret } from '../../data/secret.js';
import type { BaseDto } from '../BaseDto.js';
import type { DefinedDto } from '../defineDto.js';
import type { FullDto } from '../FullDto.js';
import type { ImmutableDto } from '../ImmutableDto.js';

/** A class to derive another from. It may be abstract. */
export type SourceClass<T extends object = object> = abstract new () => T;

type IsImmutable<T> = T extends { unserialize: unknown } ? false : T extends { touchedToArray: unknown } ? true : false;

/** The strongest castchain base class of one or several instance types. */
type BaseOf<T> =
  true extends IsImmutable<T>
    ? typeof ImmutableDto
    : [Extract<T, { touchedToArray: unknown }>] extends [never]
      ? [Extract<T, { toOutboundArray: unknown }>] extends [never]
        ? DtoClass
        : typeof BaseDto
      : typeof FullDto;

/** The class that `PartialType` and its siblings give: the base class of the sources, with these fields. */
export type DerivedDto<Sources, Fields> = DefinedDto<BaseOf<Sources>, InstanceType<BaseOf<Sources>> & Fields>;

/** The fields of several instance types. The later wins, but a secret stays one. */
export type Merged<Instances, SoFar = unknown> = Instances extends readonly [infer Next, ...infer Rest]
  ? Merged<Rest, Omit<SoFar, keyof Next> & KeepingSecrets<FieldsOf<Next>, SoFar>>
  : { [Name in keyof SoFar]: SoFar[Name] };

type KeepingSecrets<Fields, Earlier> = {
  [Name in keyof Fields]: Name extends keyof Earlier
    ? [Extract<Earlier[Name], Secret | readonly Secret[]>] extends [never]
      ? Fields[Name]
      : NonNullable<Earlier[Name]> | Extract<Fields[Name], null | undefined>
    : Fields[Name];
};

/** An instance type without its methods. */
export type FieldsOf<T> = {
  [
    Name in keyof T as 0 extends 1 & T[Name]
      ? Name
      : NonNullable<T[Name]> extends (...args: never[]) => unknown
        ? never
        : Name
  ]: T[Name];
};
