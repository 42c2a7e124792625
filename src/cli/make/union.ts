import { isDeepStrictEqual } from 'node:util';
import { NEVER, type TypeSpec } from './model.js';

// The first member that fits a value casts it, so a narrow type must stand before a wide one.
const ORDER: readonly TypeSpec['kind'][] = [
  ...(['tagged', 'class', 'tuple', 'list', 'dictionary', 'object'] as const),
  ...(['enum', 'int', 'float', 'bigint', 'bool', 'day', 'date', 'string', 'secret'] as const),
];

export function membersOf(type: TypeSpec): readonly TypeSpec[] {
  return type.kind === 'union' ? type.members : [type];
}

/** The simplest type that takes what any of these takes. */
export function unionOf(types: readonly TypeSpec[]): TypeSpec {
  const nullable = types.some((type) => type.nullable);
  const members: TypeSpec[] = [];
  for (const given of types.flatMap(membersOf)) {
    const member = { ...given, nullable: false };
    if (member.kind === 'any') return { ...member, nullable };
    if (member.kind === 'never' || members.some((other) => isDeepStrictEqual(other, member))) continue;
    const index = isPlainEnum(member) ? members.findIndex(isPlainEnum) : -1;
    const earlier = members[index];
    if (earlier?.kind === 'enum' && member.kind === 'enum') {
      members[index] = { ...earlier, values: [...new Set([...earlier.values, ...member.values])] };
    } else members.push(member);
  }
  members.sort((one, other) => ORDER.indexOf(one.kind) - ORDER.indexOf(other.kind));
  return members.length > 1 ? { kind: 'union', members, nullable } : { ...(members[0] ?? NEVER), nullable };
}

function isPlainEnum({ kind, checks = [] }: TypeSpec): boolean {
  return kind === 'enum' && checks.length === 0;
}
