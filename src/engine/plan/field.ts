import { buildNodes, withNullRules } from '../../chain/build.js';
import type { FieldPlace, FieldSite, StepFacts } from '../../chain/contract.js';
import { DtoConfigError, locating, toCastingError, type Direction } from '../../chain/errors.js';
import { ownedBy } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { anyStates, descend, requireSource, toNode, type StepNode } from '../../chain/node.js';
import { buildReverse } from '../../chain/reverse.js';
import { readKey, type DtoClass } from '../../chain/values.js';
import { isDtoClass, type Entry, type FieldMarks } from '../declare/declarations.js';
import type { Field, Plan } from './types.js';

type PlanOf = (Class: DtoClass) => Plan;

// The hooks are optional, so no prototype shows that these names are taken.
const RESERVED = ['__proto__', 'postLoad', 'preOutput'];

/** Turns a field's decorators into its two chains. `sample` is a new instance, which shows the initializer. */
export function compileField(
  place: FieldPlace,
  entries: readonly Entry[],
  sample: object,
  planOf: PlanOf,
  trace?: FieldSite['trace'],
): Field {
  const { marks, inboundSteps, outboundSteps } = sortEntries(entries, place);
  checkMember(place, marks, inboundSteps);
  const initial = marks.computed ? undefined : locating(place, 'its getter', () => readKey(sample, place.field));
  const nullable = marks.nullable === true || initial === null;
  const siteOf = (direction: Direction): FieldSite => ({
    ...place,
    direction,
    nullable: nullable || direction === 'outbound',
    limits,
    errorOf: (failure) => toCastingError(ownedBy(failure, field, field.name), field, direction),
    trace,
  });
  const inSite = siteOf('inbound');
  const outSite = siteOf('outbound');

  const inbound = buildNodes(inboundSteps, inSite);
  const outbound = buildNodes(outboundSteps, outSite);
  const cast = withNullRules(inbound.cast, inbound.nodes, inSite);
  const steps = outbound.nodes.length > 0 ? withNullRules(outbound.cast, outbound.nodes, outSite) : outbound.cast;
  const emit = buildReverse(inbound.nodes, outSite, steps);

  let isSecret: boolean | undefined;
  const field: Field = {
    name: place.field,
    className: place.className,
    place,
    initial,
    required: !marks.optional && !marks.computed && initial === undefined,
    optional: marks.optional,
    nullable,
    computed: marks.computed,
    lazy: marks.lazy,
    mapFrom: marks.mapFrom,
    mapTo: marks.mapTo,
    groups: marks.groups,
    inbound: inbound.nodes,
    outbound: outbound.nodes,
    holds: descend(inbound.nodes).flatMap((node) => node.definition.holds ?? []),
    cast,
    castNotNull: nullable ? cast : inbound.cast,
    passes: inbound.nodes.length === 1 ? inbound.nodes[0]?.definition.passes : undefined,
    emit,
    // Asked only on failure, when the classes that it refers to are all compiled.
    isSecret: () => (isSecret ??= hidesSecret(field, planOf)),
  };
  return field;
}

function sortEntries(entries: readonly Entry[], place: FieldPlace) {
  const marks: FieldMarks = {};
  const inboundSteps: StepNode[] = [];
  const outboundSteps: StepNode[] = [];
  const sort = (entry: Entry): void => {
    if (entry.spreads) for (const step of entry.args) sort(requireSource(step, place));
    else if (entry.mark) Object.assign(marks, locating(place, entry.name, entry.mark));
    else {
      const node = toNode(entry, place);
      (node.outbound || marks.outbound ? outboundSteps : inboundSteps).push(node);
    }
  };
  entries.forEach(sort);
  return { marks, inboundSteps, outboundSteps };
}

function checkMember(place: FieldPlace, marks: FieldMarks, inboundSteps: readonly StepNode[]): void {
  const member = findMember(place.dtoClass.prototype as object, place.field);
  let problem: string | undefined;
  if (RESERVED.includes(place.field) || (typeof member?.value === 'function' && place.field !== 'constructor')) {
    problem = `the class already has a member of this name. Rename the field and add MapFrom and MapTo.`;
  } else if (marks.computed && !member?.get) problem = 'Computed belongs on a getter.';
  else if (marks.computed && inboundSteps.length > 0) {
    problem = 'a Computed getter is never filled. Put Outbound() before its steps.';
  } else if (!marks.computed && member?.get && !member.set) problem = 'a getter cannot be filled. Add Computed().';
  if (problem) throw new DtoConfigError(problem, place);
}

/** What a class and its ancestors define under a name, apart from what every object has. */
export function findMember(owner: object | null, name: string): PropertyDescriptor | undefined {
  if (owner === null || Object.getPrototypeOf(owner) === null) return undefined;
  return Object.getOwnPropertyDescriptor(owner, name) ?? findMember(Object.getPrototypeOf(owner) as object, name);
}

/** Whether any of a field's own steps, in either direction, states a fact. */
export function fieldStates({ inbound, outbound }: Field, fact: keyof StepFacts): boolean {
  return anyStates(inbound, fact) || anyStates(outbound, fact);
}

function hidesSecret(field: Field, planOf: PlanOf, seen = new Set<Field>()): boolean {
  if (seen.has(field)) return false;
  seen.add(field);
  if (fieldStates(field, 'secret')) return true;
  const nested = field.holds.flatMap(({ type }) => (isDtoClass(type) ? planOf(type).fields : []));
  return nested.some((inner) => hidesSecret(inner, planOf, seen));
}
