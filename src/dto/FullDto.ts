import { readKey, type DtoClass, type Values } from '../chain/values.js';
import { merge } from '../engine/inbound/merge.js';
import { mirror } from '../engine/instance/copy.js';
import { changeNotes, notesOf } from '../engine/instance/notes.js';
import { planOfInstance } from '../engine/plan/plan.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { assign, type FieldName } from './access.js';
import { RecordDto, type UnserializeOptions } from './RecordDto.js';

/** A DTO that can be read by name, changed, merged into, copied and stored. */
export class FullDto extends RecordDto {
  /** Casts the keys that are given into this instance. If any is refused, it throws and nothing has changed. */
  fromArray(input: unknown, options?: Omit<InboundOptions, 'partial'>): this {
    merge(this as Values, input, options);
    return this;
  }

  /** Writes a field and marks it as touched. The value is finished and typed, so no chain runs. */
  set<Name extends FieldName<this>>(name: Name, value: this[Name]): this {
    assign(this, name, value);
    return this;
  }

  /** Replaces every field with what `serialize` wrote. If the text is refused, nothing has changed. */
  unserialize(text: string, options?: UnserializeOptions): this {
    const { Class, fields } = planOfInstance(this);
    const restored = RecordDto.fromUnserialized.call<DtoClass, [string, UnserializeOptions?], object>(
      Class,
      text,
      options,
    );
    for (const { name, computed } of fields)
      if (!computed) mirror(restored, this as Values, name, readKey(restored, name));
    const { supplied, isPartial, isPatch, unloaded } = notesOf(restored);
    changeNotes(this, { supplied, isPartial, isPatch, unloaded });
    return this;
  }
}
