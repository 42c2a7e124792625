import { DtoConfigError } from '../../chain/errors.js';
import { anyStates } from '../../chain/node.js';
import type { ChainMode } from '../../chain/site.js';
import { haveSameItems } from '../../chain/values.js';
import { pathOf } from '../../data/key-path.js';
import { loosen } from '../../data/loose-keys.js';
import type { Notes } from '../instance/notes.js';
import { inputKeysOf } from '../plan/keys.js';
import { isInGroups, scopeOfField } from '../plan/scope.js';
import type { Arrangement, Field, InputKey, Plan, Scope, Settings, Slot } from '../plan/types.js';
import { spellingsAmong } from './find-input.js';

/** How one scope reads a class: which fields, from which keys, and what it checks around them. */
export interface Reader extends Arrangement {
  readonly plan: Plan;
  /** The fields that get no default, and no property unless they are sent. */
  readonly partialFields: readonly Field[];
  /** Why fields may be unset, which getters and `toEntity` must know. Nothing where every field is loaded. */
  readonly gaps: Gaps | undefined;
  readonly rejectsUnknownKeys: boolean;
  /** Set under loose keys. It matches them once for all the rows that have one header. */
  readonly slotsFor: ((header: readonly string[]) => readonly Slot[]) | undefined;
}

type Gaps = Pick<Notes, 'isPartial' | 'isPatch' | 'unloaded'>;

/** Gives a field with its chain compiled for a mode. */
type Variant = (field: Field, mode: ChainMode) => Field;

export function readerOf(scope: Scope, variantOf: Variant = (field, mode) => field.under(mode)): Reader {
  const { plan, options } = scope;
  const filled = plan.fields.filter((field) => !field.computed);
  const slots = tellApart(
    filled.filter((field) => isInGroups(field, scope)).map((field) => slotOf(field, scope, variantOf)),
  );
  const arranged = plan.arrange?.(slots) ?? { slots };
  const partialFields = filled.filter((field) => isPartialIn(field, scope));
  const unloaded = filled.flatMap((field) =>
    (field.optional ?? options.deepPartial) && !isInGroups(field, scope) ? field.name : [],
  );
  const isPartial = partialFields.length > 0;
  return {
    plan,
    ...arranged,
    partialFields,
    gaps: isPartial || unloaded.length > 0 ? { isPartial, isPatch: options.deepPartial, unloaded } : undefined,
    rejectsUnknownKeys: options.unknownKeys === 'reject',
    slotsFor: slots.some(({ keys }) => keys[0].loose) ? byHeader(arranged.slots) : undefined,
  };
}

export const isPartialIn = (field: Field, scope: Scope): boolean =>
  field.partial === true || field.options?.partial === true || scopeOfField(scope, field).options.partial === true;

export function modeOf({ strict, blank, adapt }: Settings): ChainMode {
  return { strict, blankIsAbsent: blank === 'absent', isForm: adapt !== undefined };
}

function slotOf(declared: Field, scope: Scope, variantOf: Variant): Slot {
  const { options } = scopeOfField(scope, declared);
  const mode = modeOf(options);
  const field = variantOf(declared, mode);
  const keys = inputKeysOf(field, options).map((key) => ({
    key,
    path: pathOf(key),
    loose: options.keyType === 'loose' ? loosen(key) : undefined,
  }));
  return {
    field,
    keys: keys as [InputKey],
    isPartial: isPartialIn(field, scope),
    isLazy: field.lazy === true && !options.eager,
    blankIsAbsent: mode.blankIsAbsent === true,
    forgivesBlank: mode.isForm === true && !anyStates(field.inbound, 'refusesBlank'),
  };
}

/** Loose keys such as `Discount %` and `Discount $` then match only with their symbols. */
function tellApart(slots: readonly Slot[]): Slot[] {
  return slots.map((slot, index) => {
    const [first, ...more] = slot.keys;
    const { key, loose } = first;
    if (!loose) return slot;
    const isAlike = ({ keys: [other] }: Slot) => other.key !== key && other.loose?.letters === loose.letters;
    const twin = slots.slice(0, index).find((one) => isAlike(one) && one.keys[0].loose?.symbols === loose.symbols);
    if (twin)
      throw new DtoConfigError(`keyType 'loose' cannot tell it from ${twin.field.name}. Rename one.`, slot.field.place);
    return slots.some(isAlike) ? { ...slot, keys: [{ ...first, needsSymbols: true }, ...more] } : slot;
  });
}

function byHeader(slots: readonly Slot[]): NonNullable<Reader['slotsFor']> {
  let last: readonly string[] | undefined;
  let matched = slots;
  return (header) => {
    if (haveSameItems(header, last)) return matched;
    const match = (key: InputKey): InputKey => ({ ...key, spellings: spellingsAmong(header, key) });
    last = header;
    return (matched = slots.map((slot) => ({ ...slot, keys: slot.keys.map(match) as [InputKey] })));
  };
}
