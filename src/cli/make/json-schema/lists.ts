import { isList } from '../../../chain/values.js';
import { NEVER, type Check, type TypeSpec } from '../model.js';
import { unionOf } from '../union.js';
import { stated, type Node } from './node.js';
import type { Reader } from './reader.js';
import { lengthChecks } from './scalars.js';

const OPEN_TUPLE =
  'a tuple allows further items, and an array that has them is not checked by position. To refuse them, set maxItems';

export function listType(parts: readonly Node[], reader: Reader): TypeSpec {
  const layouts = parts.map(layoutOf);
  const itemAt = (index: number) =>
    reader.typeOf(layouts.flatMap(({ positions, rest }) => positions[index] ?? rest ?? []));
  const count = Math.max(...layouts.map(({ positions }) => positions.length));
  const min = Math.max(0, ...stated(parts, 'minItems'));
  const unique: Check[] = stated(parts, 'uniqueItems').includes(true) ? [{ name: 'Unique', args: [] }] : [];
  const listOf = (item: TypeSpec, least: number): TypeSpec => {
    const length = lengthChecks([least], stated(parts, 'maxItems'));
    return length ? { kind: 'list', item, nullable: false, checks: [...unique, ...length] } : NEVER;
  };
  if (count === 0) return listOf(itemAt(0), min);

  // `Tuple` takes one length, so each length that is allowed gets its own.
  const items = Array.from({ length: count }, (_, index) => itemAt(index));
  const tuples: TypeSpec[] = [];
  for (let length = Math.min(count, ...stated(parts, 'maxItems')); length >= min; length--) {
    tuples.push({ kind: 'tuple', items: items.slice(0, length), nullable: false, checks: unique });
  }
  const rest = itemAt(count);
  const isClosed = rest.kind === 'never' && !rest.nullable;
  const longer = isClosed ? NEVER : listOf(unionOf([...items, rest]), Math.max(min, count + 1));
  const holder = parts.find((part) => layoutOf(part).positions.length > 0);
  if (holder && longer !== NEVER)
    reader.note(`${holder.has('prefixItems') ? 'prefixItems' : 'items'}: ${OPEN_TUPLE}`, holder);
  return unionOf([...tuples, longer]);
}

function layoutOf(node: Node): { positions: Node[]; rest: Node | undefined } {
  // Before 2020-12, `items` held the positions.
  const [positions, rest] = isList(node.keywords.items)
    ? (['items', 'additionalItems'] as const)
    : (['prefixItems', 'items'] as const);
  return { positions: node.under(positions)?.children() ?? [], rest: node.under(rest) };
}
