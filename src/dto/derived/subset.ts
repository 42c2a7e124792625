import type { DtoClass } from '../../chain/values.js';
import { HOOKS, type Entry } from '../../engine/declare/declarations.js';
import { CROSS_FIELD } from '../../engine/inbound/cross-field.js';
import { derive, marking } from './derive.js';
import { lostHook, membersOf, reasonOfGap, usesMember } from './members.js';
import type { Part, Source } from './source.js';

export function fieldsWhere({ fields }: Source, isKept: (name: string) => boolean): Map<string, Entry[]> {
  return new Map([...fields].filter(([name]) => isKept(name)));
}

/** A class that may lack some of what its one source has, so that the source's hooks cannot be trusted with it. */
export function deriveSubset(prefix: string, part: Part, isPartial = false): DtoClass {
  const members = membersOf(part);
  for (const hook of HOOKS) {
    if (members.has(hook) && !reasonOfGap(members.get(hook)?.value)) members.set(hook, lostHook(hook, part));
  }
  const fields = new Map([...part.kept].map(([name, entries]) => [name, [...entries, ...lostInputsOf(name, part)]]));
  const options = { ...part.options, fields: part.options.fields?.filter((name) => fields.has(name)) };
  return derive({ name: prefix + part.name, parts: [part], fields, members, options, isPartial });
}

/** A getter depends on the fields that it reads. The first use reports those that no subclass has added again. */
function lostInputsOf(name: string, { members, fields, kept }: Part): Entry[] {
  const dependsOn = [...fields.keys()].filter(
    (other) => !kept.has(other) && usesMember({ ...members.get(name) }, other),
  );
  return dependsOn.length > 0 ? [marking('DependsOn', { ...CROSS_FIELD, dependsOn })] : [];
}
