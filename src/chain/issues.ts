import type { Failure, Owner, PathKey, Refusal } from './failure.js';
import { limits } from './limits.js';

/** One reason why input was refused. Plain data that is safe to send back. */
export interface Issue {
  /** Keys as the sender wrote them, and indexes. */
  readonly path: PathKey[];
  /** A stable name for programs to match on. */
  readonly code: string;
  /** What was expected. It never holds the value. */
  readonly message: string;
  /** The class that declares the field. */
  readonly dto: string;
  /** The field's name in that class. Absent where the issue concerns the record as a whole. */
  readonly field?: string;
  /** The offending value. Not enumerable, and left out for secret fields. */
  readonly value?: unknown;
  /** What a caster threw. Not enumerable, and left out for secret fields. */
  readonly cause?: unknown;
}

interface Report {
  readonly issues: Issue[];
  readonly quotable: Set<Issue> | undefined;
}

/** Flattens a failure. `quotable` receives the issues whose value may be shown in a log. */
export function issuesOf(failure: Failure, root: Owner, quotable?: Set<Issue>): Issue[] {
  const issues: Issue[] = [];
  collect(failure, [], root, false, { issues, quotable });
  if (issues.length > limits.issues) {
    issues.length = limits.issues;
    const message = `casting stopped after ${limits.issues} issues`;
    issues.push({ path: [], code: 'too_many_issues', message, dto: root.className });
  }
  return issues;
}

function collect(failure: Failure, path: PathKey[], owner: Owner, hidden: boolean, report: Report): void {
  if (failure.refusal) {
    const issue = toIssue(failure.refusal, path, owner, hidden);
    report.issues.push(issue);
    if (failure.refusal.quote && !hidden) report.quotable?.add(issue);
  } else if (failure.earlier) {
    // A loop, since a list of joined failures can be longer than the stack is deep.
    const parts: Failure[] = [];
    let link = failure;
    for (; link.earlier && link.inner; link = link.earlier) parts.push(link.inner);
    parts.push(link);
    for (const part of parts.reverse()) collect(part, path.slice(), owner, hidden, report);
  } else if (failure.inner) {
    if (failure.key !== undefined) path.push(failure.key);
    collect(failure.inner, path, failure.owner ?? owner, hidden || failure.owner?.isSecret() === true, report);
  }
}

function toIssue({ code, message, value, cause }: Refusal, path: PathKey[], owner: Owner, hidden: boolean): Issue {
  const { className: dto, name: field } = owner;
  const issue = field === undefined ? { path, code, message, dto } : { path, code, message, dto, field };
  if (hidden) return issue;
  if (value !== undefined) Object.defineProperty(issue, 'value', { value });
  if (cause !== undefined) Object.defineProperty(issue, 'cause', { value: cause });
  return issue;
}
