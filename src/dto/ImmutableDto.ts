import { IMMUTABLE } from '../engine/plan/plan.js';
import { RecordDto } from './RecordDto.js';

/** A `FullDto` without the mutators. Its factories freeze the instance, shallowly, after `postLoad`. Change it by `with`. */
export class ImmutableDto extends RecordDto {}

Object.defineProperty(ImmutableDto.prototype, IMMUTABLE, { value: true });
