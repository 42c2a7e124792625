import { anyStates, requireSource, type StepNode } from '../../chain/node.js';
import { SOURCE } from '../../chain/source.js';
import type { Entry } from '../../engine/declare/declarations.js';
import { compileField, fieldStates } from '../../engine/plan/field.js';
import { planOf } from '../../engine/plan/plan.js';
import type { Field } from '../../engine/plan/types.js';
import { marking } from './derive.js';
import type { Part } from './source.js';

/** One part's declaration of a field. */
interface Version {
  readonly field: Field;
  readonly entries: readonly Entry[];
}

/** The entries of a field that one or several parts declare. */
export function joinField(name: string, owners: readonly Part[]): Entry[] {
  const declarations = new Set(owners.map(({ fields }) => fields.get(name) ?? []));
  if (declarations.size === 1) return [...declarations].flat();
  const spread = {
    name: 'Chain',
    spreads: true,
    // Only a compiled field tells whether it is secret, and the classes that it names may not exist before the first use.
    get args() {
      return strictestOf(owners.map((part) => versionOf(name, part))).map((entry) =>
        Object.assign(() => {}, { [SOURCE]: entry }),
      );
    },
  };
  return [spread];
}

function versionOf(name: string, { Class, name: className, fields }: Part): Version {
  const place = { dtoClass: Class, className, field: name };
  const flatten = (entry: Entry): Entry[] =>
    entry.spreads ? entry.args.flatMap((step) => flatten(requireSource(step, place))) : [entry];
  const entries = (fields.get(name) ?? []).flatMap(flatten);
  return {
    entries,
    field: compileField(place, entries, { sample: new Class(), messages: undefined, planOf, trace: undefined }),
  };
}

function strictestOf(versions: readonly Version[]): Entry[] {
  const fields = versions.map(({ field }) => field);
  const [groups, ...moreGroups] = fields.flatMap((field) => (field.groups ? [field.groups] : []));
  const hiding = marking('Groups', {
    ...(fields.some(({ mapTo }) => mapTo === null) && { mapTo: null }),
    ...(groups && { groups: groups.filter((name) => moreGroups.every((others) => others.includes(name))) }),
  });
  return [...versions.reduceRight(keepingSecrets).entries, hiding];
}

/** Adds the steps that make the earlier version secret. If they cannot be taken out of it, that version stays whole. */
function keepingSecrets(later: Version, earlier: Version): Version {
  const lacks = (fact: 'secret' | 'outermost') => fieldStates(earlier.field, fact) && !fieldStates(later.field, fact);
  if (!lacks('secret') && !lacks('outermost')) return later;
  const { inbound, outbound } = earlier.field;
  const secret = inbound.filter((node) => anyStates([node], lacks('secret') ? 'secret' : 'outermost'));
  if (anyStates(outbound, 'secret') || secret.some(({ takes }) => takes)) return earlier;
  const added = secret.map(({ name, args, definition }: StepNode): Entry => ({ name, args, define: () => definition }));
  const end = [...later.entries.map(({ name }) => name), 'Outbound'].indexOf('Outbound');
  return {
    entries: later.entries.toSpliced(end, 0, ...added),
    field: { ...later.field, inbound: [...later.field.inbound, ...secret] },
  };
}
