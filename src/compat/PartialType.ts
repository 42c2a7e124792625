import type { PartialType as CorePartialType } from 'castchain';
import { PartialType as partialOf } from '../dto/derived/PartialType.js';
import type { SourceClass } from '../dto/derived/types.js';

/** `PartialType(Class, { nullable: true })` with the type of Nest's helper, which lets null in but does not say so. */
export function PartialType<T extends object>(Class: SourceClass<T>): ReturnType<typeof CorePartialType<T>> {
  return partialOf(Class, { nullable: true }) as never;
}
