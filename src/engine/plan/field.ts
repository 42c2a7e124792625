import { buildNodes, withNullRules } from '../../chain/build.js';
import type { FieldPlace, StepFacts } from '../../chain/contract.js';
import { DtoConfigError, locating, toCastingError, type Direction } from '../../chain/errors.js';
import { ownedBy } from '../../chain/failure.js';
import type { Messages } from '../../chain/issue.js';
import { limits } from '../../chain/limits.js';
import {
  anyStates,
  descend,
  hasWaitingStep,
  quickTestsOf,
  requireSource,
  toNode,
  type StepNode,
} from '../../chain/node.js';
import { buildHandOver, buildReverse } from '../../chain/reverse.js';
import type { ChainMode, Site } from '../../chain/site.js';
import { readKey, type DtoClass } from '../../chain/values.js';
import { HOOKS, isDtoClass, type Entry, type FieldMarks } from '../declare/declarations.js';
import { configuration } from '../settings/configuration.js';
import type { Field, Plan } from './types.js';

type PlanOf = (Class: DtoClass) => Plan;

const RESERVED = ['__proto__', ...HOOKS];

/** What the fields of one class are compiled with. */
export interface Workbench {
  /** A new instance, which shows the initializers. */
  readonly sample: object;
  readonly messages: Messages | undefined;
  readonly planOf: PlanOf;
  readonly trace: Site['trace'];
}

/** Turns a field's decorators into its two chains. */
export function compileField(
  place: FieldPlace,
  entries: readonly Entry[],
  { sample, messages, planOf, trace }: Workbench,
): Field {
  const { marks, inboundSteps, outboundSteps } = sortEntries(entries, place);
  const member = findMember(place.dtoClass.prototype as object, place.field);
  checkMember(place, member, marks, inboundSteps);
  const initial = marks.computed ? undefined : locating(place, 'its getter', () => readKey(sample, place.field));
  const nullable = marks.nullable === true || initial === null;
  const siteOf = (direction: Direction, mode?: ChainMode): Site => ({
    direction,
    nullable: nullable || direction === 'outbound',
    limits,
    errorOf: (failure) =>
      toCastingError(
        ownedBy(failure, field, field.name),
        { root: field, configured: configuration().messages },
        direction,
      ),
    trace,
    ...place,
    ...mode,
  });

  const chain = compileInbound(inboundSteps, siteOf('inbound'));
  const outSite = siteOf('outbound');
  const outbound = buildNodes(outboundSteps, outSite);
  const steps = outbound.nodes.length > 0 ? withNullRules(outbound.cast, outbound.nodes, outSite) : outbound.cast;
  if (hasWaitingStep(outbound.nodes))
    throw new DtoConfigError('output cannot wait. Move the step that waits before Outbound().', place);
  const everyStep = descend(chain.inbound);
  for (const { definition } of everyStep) if (definition.marks) addMarks(marks, definition.marks);

  let isSecret: boolean | undefined;
  const variants: Record<string, Field> = {};
  // Written out, all fields have one shape, which V8 builds and reads much faster than spread ones.
  const field: Field = {
    optional: marks.optional,
    computed: marks.computed,
    lazy: marks.lazy,
    mapFrom: marks.mapFrom,
    mapTo: marks.mapTo,
    groups: marks.groups,
    partial: marks.partial,
    options: marks.options,
    requiredMessage: marks.requiredMessage,
    requiredWhen: marks.requiredWhen,
    dependsOn: marks.dependsOn,
    arranger: marks.arranger,
    runGetter: marks.runGetter,
    writePatches: marks.writePatches,
    inbound: chain.inbound,
    cast: chain.cast,
    castNotNull: chain.castNotNull,
    passes: chain.passes,
    name: place.field,
    className: place.className,
    place,
    messages: messages ?? marks.options?.messages,
    initial,
    required: !marks.optional && !marks.computed && initial === undefined,
    nullable,
    isAccessor: member?.get !== undefined || member?.set !== undefined,
    outbound: outbound.nodes,
    holds: everyStep.flatMap((node) => node.definition.holds ?? []),
    emit: buildReverse(chain.inbound, outSite, steps),
    handOver: buildHandOver(chain.inbound, outSite, outbound.nodes),
    // Asked only on failure, when the classes that it refers to are all compiled.
    isSecret: () => (isSecret ??= hidesSecret(field, planOf)),
    under(mode) {
      const choices = [mode.strict, mode.blankIsAbsent, mode.isForm, mode.link];
      if (!choices.some(Boolean)) return field;
      const key = choices.map(Boolean).join();
      const compile = () => compileInbound(sortEntries(entries, place).inboundSteps, siteOf('inbound', mode));
      return (variants[key] ??= { ...field, ...compile() });
    },
  };
  return field;
}

function compileInbound(
  steps: readonly StepNode[],
  site: Site,
): Pick<Field, 'inbound' | 'cast' | 'castNotNull' | 'passes'> {
  const { cast: bare, nodes } = buildNodes(steps, site);
  const cast = withNullRules(bare, nodes, site);
  return {
    inbound: nodes,
    cast,
    castNotNull: site.nullable ? cast : bare,
    passes: site.trace || (nodes.length === 1 && nodes[0]?.definition.castsAsQuickly) ? undefined : quickTestsOf(nodes),
  };
}

function addMarks(marks: FieldMarks, more: FieldMarks): void {
  Object.assign(marks, more, more.dependsOn && { dependsOn: [...(marks.dependsOn ?? []), ...more.dependsOn] });
}

function sortEntries(entries: readonly Entry[], place: FieldPlace) {
  const marks: FieldMarks = {};
  const inboundSteps: StepNode[] = [];
  const outboundSteps: StepNode[] = [];
  const sort = (entry: Entry): void => {
    if (entry.spreads) for (const step of entry.args) sort(requireSource(step, place));
    else if (entry.mark) addMarks(marks, locating(place, entry.name, entry.mark));
    else {
      const node = toNode(entry, place);
      (node.outbound || marks.outbound ? outboundSteps : inboundSteps).push(node);
    }
  };
  entries.forEach(sort);
  return { marks, inboundSteps, outboundSteps };
}

function checkMember(
  place: FieldPlace,
  member: PropertyDescriptor | undefined,
  marks: FieldMarks,
  inboundSteps: readonly StepNode[],
): void {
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
