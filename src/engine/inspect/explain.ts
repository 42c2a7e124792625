import type { CastFn } from '../../chain/contract.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import type { Issue } from '../../chain/issue.js';
import { issuesOf } from '../../chain/issues.js';
import { limits } from '../../chain/limits.js';
import { childrenOf, descend, type StepNode } from '../../chain/node.js';
import { atPlace } from '../../chain/quote.js';
import { isObject, type DtoClass } from '../../chain/values.js';
import { firstFew, preview } from '../../data/preview.js';
import { MASK, Secret } from '../../data/secret.js';
import { isDto } from '../declare/declarations.js';
import { loadRoot } from '../inbound/from-array.js';
import { modeOf } from '../inbound/slots.js';
import { exportRoot } from '../outbound/json-safe.js';
import { callOf } from '../plan/context.js';
import { classWaits } from '../plan/nesting.js';
import { compilePlan, fieldNamed, planOfInstance } from '../plan/plan.js';
import { reporterOf } from '../plan/report.js';
import { scopeOfField } from '../plan/scope.js';
import type { Field } from '../plan/types.js';
import type { DefaultOptions } from '../settings/options.js';
import { firstPassField, WAITING } from '../waiting/passes.js';
import { isPending } from '../waiting/pending.js';

const KEPT_RESULTS = 10;

/** What each step gave, in order. A step under `PerItem` gives many. */
type Trace = Map<StepNode, unknown[]>;

/**
 * Shows each chain as a tree and, given input, the value after every step. The `fields` option narrows it.
 * Secret fields show no values.
 */
export function explain(Class: DtoClass, input?: unknown, options?: DefaultOptions): string {
  const trace: Trace = new Map();
  const plan = compilePlan(Class, (node, cast) => watch(trace, node, cast));
  const call = callOf(plan, options, WAITING);
  let issues: Issue[] = [];
  if (input !== undefined) {
    const dto = loadRoot(call, input);
    // What waits does not run here, so such an instance is not fit for output.
    const output = isFailure(dto) || classWaits(plan) ? dto : exportRoot(call, dto);
    if (isFailure(output)) issues = issuesOf(output, reporterOf(call));
  }
  const chosen = options?.fields?.map((name) => fieldNamed(plan, name)) ?? plan.fields;
  const fields = chosen.map((field) => firstPassField(field, modeOf(scopeOfField(call.scope, field).options)));
  const lines = [plan.className, ...fields.flatMap((field) => explainField(field, trace))];
  return [...lines, ...issues.map((issue) => `  ✗ ${describeIssue(issue)}`)].join('\n');
}

function watch(trace: Trace, node: StepNode, cast: CastFn): CastFn {
  const results: unknown[] = [];
  trace.set(node, results);
  return (value, context) => {
    const result = cast(value, context);
    if (results.length < KEPT_RESULTS) results.push(isPending(result) ? result.value : result);
    return result;
  };
}

function explainField(field: Field, trace: Trace): string[] {
  const steps = descend([...field.inbound, ...field.outbound]);
  const isHidden = field.isSecret() || steps.some((node) => holdsSecret(trace.get(node), new Set()));
  const show = (result: unknown) =>
    isFailure(result) ? describeFailure(result, field) : isHidden ? MASK : preview(result);

  const draw = (nodes: readonly StepNode[], indent: string): string[] =>
    nodes.flatMap((node, index) => {
      const isLast = index === nodes.length - 1;
      const args = node.args.map((arg) => (isHidden && typeof arg !== 'number' ? '…' : preview(arg, 2)));
      // A modifier passes on the failure of the step before it, which is shown there.
      const before = nodes.slice(0, index).flatMap((earlier) => trace.get(earlier)?.filter(isFailure) ?? []);
      const own = trace.get(node)?.filter((result) => !before.includes(result as Failure));
      const results = node.definition.wait ? '(waits)' : firstFew(own ?? [], show, ' | ');
      const line = `${indent}${isLast ? '└─' : '├─'} ${node.name}(${args.join(', ')})${results && ` → ${results}`}`;
      return [line, ...draw(childrenOf(node), indent + (isLast ? '   ' : '│  '))];
    });

  const marks = (['optional', 'nullable', 'computed', 'lazy'] as const).filter((mark) => field[mark]);
  const chains = (['inbound', 'outbound'] as const).filter((direction) => field[direction].length > 0);
  return [
    `  ${field.name}${marks.length > 0 ? ` (${marks.join(', ')})` : ''}`,
    ...chains.flatMap((direction) => [`    ${direction}`, ...draw(field[direction], '    ')]),
  ];
}

function describeFailure(failure: Failure, field: Field): string {
  return `✗ ${firstFew(issuesOf(failure, { root: field }), describeIssue, '; ')}`;
}

function describeIssue({ path, message }: Issue): string {
  return atPlace(path, message);
}

/** A caster of the user's own may make a `Secret` without declaring it, and a subclass may add a secret field. */
function holdsSecret(value: unknown, seen: Set<object>, level = 0): boolean {
  if (!isObject(value) || isFailure(value) || seen.has(value) || level > Math.min(limits.depth, 500)) return false;
  if (value instanceof Secret) return true;
  if (isDto(value) && planOfInstance(value).fields.some((field) => field.isSecret())) return true;
  seen.add(value);
  const parts = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return parts.some((part) => holdsSecret(part, seen, level + 1));
}
