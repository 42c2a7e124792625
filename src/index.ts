export * from '../casters/index.js';
export { CastTo } from '../casters/CastTo.js';
export type { Cipher } from '../casters/Encrypted.js';

export { ApplyNextIf } from '../modifiers/ApplyNextIf.js';
export { FailNextTo } from '../modifiers/FailNextTo.js';
export { FailTo } from '../modifiers/FailTo.js';
export { FirstOf } from '../modifiers/FirstOf.js';
export { PerItem } from '../modifiers/PerItem.js';
export { PerValue } from '../modifiers/PerValue.js';
export { SkipNextIf } from '../modifiers/SkipNextIf.js';
export { Tuple } from '../modifiers/Tuple.js';
export { Wrap } from '../modifiers/Wrap.js';

export { DtoOptions, UseCaster } from './engine/declare/class-decorators.js';
export { Groups, Lazy, MapFrom, MapTo, Nullable, Optional, Outbound } from './engine/declare/markers.js';

export { fromArrayAsync, fromAsync, tryFromArrayAsync } from './dto/async.js';
export { mergeAsync } from './engine/waiting/merge-async.js';
export { Computed } from './dto/Computed.js';
export { DependsOn } from './dto/DependsOn.js';
export { Required } from './dto/Required.js';
export { BaseDto } from './dto/BaseDto.js';
export { Chain, type TypedChain } from './dto/Chain.js';
export { defineDto } from './dto/defineDto.js';
export { IntersectionType } from './dto/derived/IntersectionType.js';
export { OmitType } from './dto/derived/OmitType.js';
export { PartialType } from './dto/derived/PartialType.js';
export { PickType } from './dto/derived/PickType.js';
export type { FormValues, WithInput } from './dto/form/values.js';
export type { InputOf, OutputOf } from './dto/typed/input.js';
export { FullDto } from './dto/FullDto.js';
export { ImmutableDto } from './dto/ImmutableDto.js';
export { Mapper } from './dto/Mapper.js';

export { configure, resetConfiguration, type Configuration } from './engine/settings/configuration.js';
export { toEntity } from './engine/outbound/to-entity.js';
export { explain } from './engine/inspect/explain.js';
export { fromArray, tryFromArray } from './engine/inbound/from-array.js';
export type { CastResult } from './engine/plan/report.js';
export { clearCasterMetadata, compile, getCasterMetadata, type ClassMetadata } from './engine/inspect/metadata.js';
export type { InboundOptions, KeyType, OutboundOptions } from './engine/settings/options.js';
export { toOutboundArray } from './engine/outbound/to-outbound-array.js';
export { TransformerRegistry } from './engine/settings/registry.js';
export { castRows, type RowResult } from './dto/castRows.js';
export { Secret } from './data/secret.js';
export { toJsonSchema } from './schema/json-schema.js';
export type { AsyncDtoSchema, DtoSchema } from './schema/standard.js';

export { CastingError, DtoConfigError } from './chain/errors.js';
export type { Issue, Messages } from './chain/issue.js';

export { buildCasterChain } from './chain/build.js';
export type {
  CastContext,
  CasterDefinition,
  CasterInterface,
  CastFn,
  CastModifier,
  FieldSite,
  ModifierDefinition,
  StepQueue,
} from './chain/contract.js';
export { fail, isFailure, joinFailures, type Failure } from './chain/failure.js';
export { pipe } from './chain/pipe.js';
export type { AnyStep, Applies, Elementwise, Marks, NotNull, Step, StepOptions, Unchanged } from './chain/step.js';
export type { JsonSchema } from './chain/step-schema.js';
export type { DtoClass } from './chain/values.js';
export { defineCaster, defineModifier } from './engine/declare/define.js';
