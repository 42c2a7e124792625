import type { CasterDefinition, FieldPlace, ModifierDefinition, StepFacts, StrictForm, TakenStep } from './contract.js';
import { DtoConfigError, locating } from './errors.js';
import type { Message } from './issue.js';
import { optionsAmong } from './options.js';
import { sourceOf, type StepSource } from './source.js';
import { isPlainRecord, kindOf } from './values.js';

/** One use of a step on one field. */
export interface StepNode extends TakenStep {
  readonly definition: Exclude<CasterDefinition, { resolve: unknown }> | ModifierDefinition;
  /** Its own `message` option. */
  readonly message: Message | undefined;
  /** Its own `strict` option. */
  readonly strict: boolean | undefined;
  /** Where it was compiled, as far as that changes a DTO that it holds. */
  site?: { readonly isPart?: boolean; readonly ownStrict?: boolean | undefined };
  /** Set where it runs in its strict form. */
  strictForm?: StrictForm | undefined;
  readonly outbound: boolean;
  acceptsNull: boolean;
  /** What a modifier took, one list for each call of `take`. Set once it has run. */
  takes?: StepNode[][];
}

export function requireSource(step: unknown, place: FieldPlace): StepSource {
  const source = sourceOf(step);
  if (source) return source;
  const advice =
    typeof step === 'function'
      ? 'Call a built-in with parentheses, put a type in Field(...), and your own function in CastTo(...).'
      : 'Write a step such as Trimmed().';
  throw new DtoConfigError(`expected a step, got ${kindOf(step)}. ${advice}`, place);
}

export function toNode({ name, args, define }: StepSource, place: FieldPlace): StepNode {
  if (!define) throw new DtoConfigError(`${name} describes a whole field. Move it out of the list of steps.`, place);
  return locating(place, name, () => {
    const definition = define();
    const last = args.at(-1);
    const outbound = definition.outbound ?? (isPlainRecord(last) && last.outbound === true);
    const { message, strict } = optionsAmong(args);
    if (!('resolve' in definition))
      return { name, args, definition, message, strict, outbound, acceptsNull: definition.acceptsNull === true };
    const resolved = toNode(requireSource(definition.resolve(place), place), place);
    return {
      ...resolved,
      name,
      args,
      message: message ?? resolved.message,
      strict: strict ?? resolved.strict,
      outbound: outbound || resolved.outbound,
    };
  });
}

export function childrenOf(node: StepNode): StepNode[] {
  return node.takes?.flat() ?? [];
}

/** The steps and all that they took, in reading order. */
export function descend(nodes: readonly StepNode[]): StepNode[] {
  const all: StepNode[] = [];
  for (const node of nodes) all.push(node, ...(node.takes ? descend(childrenOf(node)) : []));
  return all;
}

export function anyStates(nodes: readonly StepNode[], fact: keyof StepFacts): boolean {
  return nodes.some((node) => node.definition[fact] === true || (node.takes && anyStates(childrenOf(node), fact)));
}

/** The steps that run first on input and last on output, also from inside a modifier that keeps to the one value. */
export function outermostOf(
  nodes: readonly StepNode[],
  enters?: (modifier: ModifierDefinition) => boolean,
): StepNode[] {
  return nodes.flatMap((node) => {
    const { definition } = node;
    if (definition.outermost) return node;
    const isEntered = 'modify' in definition && !definition.reverse && enters?.(definition) !== false;
    return isEntered ? outermostOf(childrenOf(node), enters) : [];
  });
}

export function keepsType(node: StepNode): boolean {
  return node.definition.keepsType ?? ('modify' in node.definition && childrenOf(node).every(keepsType));
}

/** Whether the first step that converts needs a list. */
export function takesList(nodes: readonly StepNode[]): boolean {
  const first = nodes.find((node) => node.definition.takesList === true || !keepsType(node));
  return first !== undefined && (first.definition.takesList ?? takesList(childrenOf(first)));
}

/** The quick tests that all hold for a value which the steps would give back as it is. Nothing if a step has none. */
export function quickTestsOf(nodes: readonly StepNode[]): QuickTest[] | undefined {
  const tests = nodes.map((node) => {
    const { passes, passesWithItsSteps } = node.definition;
    return passes ? [passes] : passesWithItsSteps ? quickTestsOf(childrenOf(node)) : undefined;
  });
  return nodes.length > 0 && tests.every((some) => some !== undefined) ? tests.flat() : undefined;
}

export type QuickTest = (value: unknown) => boolean;

export const hasWaitingStep = (nodes: readonly StepNode[]): boolean =>
  nodes.some((node) => node.definition.wait ?? (node.takes && hasWaitingStep(childrenOf(node))));

/** The chains that a modifier runs: all its steps in a row, or each by itself. */
export function chainsOf(node: StepNode): StepNode[][] {
  return node.definition.runsStepsApart ? childrenOf(node).map((child) => [child]) : [childrenOf(node)];
}
