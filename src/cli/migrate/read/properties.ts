import type * as t from '@babel/types';
import { is } from '../source/ast.js';
import { remembered } from '../source/remembered.js';
import { isValidation, rulesOf, type Base, type MappedType, type Member, type Rule } from './model.js';

/** A property as the old libraries see it on one class, with all that it inherits. */
export interface Property {
  readonly key: string;
  /** Its nearest declaration. */
  readonly member: Member;
  readonly rules: readonly Rule[];
  readonly initializer: t.Node | undefined;
}

type Properties = ReadonlyMap<string, Property>;

export const propertiesOfClass = remembered((base: Base): Properties => merge(layersOf(base)), new WeakMap());

/** What each class of a lineage declares, the nearest first. A mapped type copies its sources into one layer. */
function layersOf(base: Base | undefined): Property[][] {
  if (!base) return [];
  if ('helper' in base) return [[...mappedBy(base, propertiesOfClass, true).values()]];
  const own = base.members.map((member) => {
    const initializer = (is(member.node, 'ClassProperty') && member.node.value) || undefined;
    return { key: member.key, member, rules: member.rules, initializer };
  });
  return [own, ...layersOf(base.base)];
}

function mappedBy(mapped: MappedType, propertiesOf: (base: Base) => Properties, joins: boolean): Properties {
  const properties = new Map<string, Property>();
  for (const property of mapped.sources.flatMap((source) => [...propertiesOf(source).values()])) {
    if (!mapped.keeps(property.key)) continue;
    const earlier = joins ? properties.get(property.key) : undefined;
    const added = mapped.optional && property.rules.some(isValidation) ? [mapped.optional] : [];
    properties.set(property.key, {
      ...property,
      rules: [...new Set([...(earlier?.rules ?? []), ...property.rules, ...added])],
      initializer: joins || !mapped.optional ? (earlier?.initializer ?? property.initializer) : undefined,
    });
  }
  return properties;
}

/**
 * class-validator drops an inherited rule only where the class itself has one of the same kind: what a parent
 * overrode comes back in its child. class-transformer runs all transforms, the oldest first, and takes the nearest
 * of its other rules.
 */
function merge(layers: readonly Property[][]): Properties {
  const properties = new Map<string, Property>();
  for (const { key } of layers.toReversed().flat()) {
    const declared = layers.map((layer) => layer.filter((property) => property.key === key));
    const stacks = declared.map((layer) => layer.flatMap(({ rules }) => rules));
    const [own = [], ...above] = stacks;
    const inherited = above.flat().filter((rule) => !own.some(({ kind }) => kind === rule.kind));
    const rules = [
      ...rulesOf(stacks.toReversed().flat(), 'Transform'),
      ...(['Type', 'Expose', 'Exclude'] as const).flatMap((kind) => rulesOf(stacks.flat(), kind).slice(0, 1)),
      ...[...own, ...inherited].filter(isValidation),
    ];
    const [nearest] = declared.flat();
    const initializer = declared.flat().find((property) => property.initializer)?.initializer;
    if (nearest) properties.set(key, { ...nearest, rules, initializer });
  }
  return properties;
}

/** What a converted class inherits. In castchain the later of two parts wins, and a partial class has no defaults. */
export function inheritedInCastchain(base: Base | undefined): Properties {
  if (!base) return new Map();
  return 'helper' in base ? mappedBy(base, inheritedInCastchain, false) : propertiesOfClass(base);
}
