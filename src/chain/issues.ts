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
  issues.reverse();
  if (issues.length > limits.issues) {
    issues.length = limits.issues;
    const message = `casting stopped after ${limits.issues} issues`;
    issues.push({ path: [], code: 'too_many_issues', message, dto: root.className });
  }
  return issues;
}

/** Adds the issues from last to first. Joined failures are followed in a loop, as they may outnumber the stack. */
function collect(last: Failure, path: PathKey[], owner: Owner, hidden: boolean, report: Report): void {
  for (let failure: Failure | undefined = last; failure; failure = failure.earlier) {
    const { refusal, inner, key, owner: own } = failure;
    if (refusal) {
      const issue = toIssue(refusal, path, owner, hidden);
      report.issues.push(issue);
      if (refusal.quote && !hidden) report.quotable?.add(issue);
    } else if (inner) {
      collect(
        inner,
        key === undefined ? path : extended(path, key),
        own ?? owner,
        hidden || own?.isSecret() === true,
        report,
      );
    }
  }
}

function extended(path: readonly PathKey[], key: PathKey): PathKey[] {
  const longer = new Array<PathKey>(path.length + 1);
  for (let index = 0; index < path.length; index++) longer[index] = path[index] as PathKey;
  longer[path.length] = key;
  return longer;
}

function toIssue({ code, message, value, cause }: Refusal, path: PathKey[], owner: Owner, hidden: boolean): Issue {
  const { className: dto, name: field } = owner;
  const issue = field === undefined ? { path, code, message, dto } : { path, code, message, dto, field };
  if (hidden) return issue;
  if (value !== undefined) Object.defineProperty(issue, 'value', { value });
  if (cause !== undefined) Object.defineProperty(issue, 'cause', { value: cause });
  return issue;
}
