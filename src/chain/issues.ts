import type { Failure, Owner, Refusal } from './failure.js';
import type { Issue, Messages, PathKey } from './issue.js';
import { limits } from './limits.js';
import { fillIn, jsonParams } from './params.js';
import { constructorFor } from './values.js';

/** The class that a call was made on, and how that call words its issues. */
export interface Reporter {
  readonly root: Owner;
  /** The call's `messages`, which beat those of any class. */
  readonly asked?: Messages | undefined;
  /** The configured `messages`, for classes that have none. */
  readonly configured?: Messages | undefined;
}

/** What the log text adds to an issue. */
export type LogNotes = Map<Issue, Pick<Refusal, 'advice' | 'quote'>>;

interface Report {
  readonly issues: Issue[];
  readonly asked: Messages | undefined;
  readonly notes: LogNotes | undefined;
}

/** Flattens a failure. */
export function issuesOf(failure: Failure, { root, asked, configured }: Reporter, notes?: LogNotes): Issue[] {
  const issues: Issue[] = [];
  const messages = root.messages ?? configured;
  collect(failure, [], root, false, messages, { issues, asked, notes });
  issues.reverse();
  const max = limits.issues;
  if (issues.length > max) {
    const last = { code: 'too_many_issues', message: `casting stopped after ${max} issues`, params: { max } };
    issues.splice(max, Infinity, toIssue(last, [], { className: root.className }, true, asked ?? messages));
  }
  return issues;
}

/** Adds the issues from last to first. Joined failures are followed in a loop, as they may outnumber the stack. */
function collect(
  outermost: Failure,
  path: PathKey[],
  owner: Owner,
  hidden: boolean,
  messages: Messages | undefined,
  report: Report,
): void {
  let failure: Failure | undefined = outermost;
  while (failure !== undefined) {
    const { refusal, inner, earlier, key, owner: own }: Failure = failure;
    if (earlier !== undefined && inner !== undefined) {
      collect(inner, path, owner, hidden, messages, report);
      failure = earlier;
      continue;
    }
    if (refusal !== undefined) {
      const issue = toIssue(refusal, path, owner, hidden, report.asked ?? messages);
      report.issues.push(issue);
      report.notes?.set(issue, refusal);
    }
    if (key !== undefined) path = extended(path, key);
    if (own !== undefined) {
      owner = own;
      hidden ||= own.isSecret();
      messages = own.messages ?? messages;
    }
    failure = inner;
  }
}

function extended(path: readonly PathKey[], key: PathKey): PathKey[] {
  const longer = new Array<PathKey>(path.length + 1);
  for (let index = 0; index < path.length; index++) longer[index] = path[index] as PathKey;
  longer[path.length] = key;
  return longer;
}

const PlainObject = /* @__PURE__ */ constructorFor<{ -readonly [Key in keyof Issue]: Issue[Key] }>(Object.prototype);

function toIssue(
  { code, message, params, value, cause, own }: Refusal,
  path: PathKey[],
  { className: dto, name: field }: Pick<Owner, 'className' | 'name'>,
  hidden: boolean,
  messages: Messages | undefined,
): Issue {
  const issue = new PlainObject();
  // These come first, since defining a property takes V8 much longer once the object has many.
  if (value !== undefined && !hidden) Object.defineProperty(issue, 'value', { value });
  if (cause !== undefined && !hidden) Object.defineProperty(issue, 'cause', { value: cause });
  issue.path = path;
  issue.code = code;
  issue.message = message;
  issue.dto = dto;
  if (field !== undefined) issue.field = field;
  if (params !== undefined) issue.params = jsonParams(params);
  const wording = own ?? messages;
  if (typeof wording === 'string') issue.message = fillIn(wording, params);
  else if (typeof wording === 'function') issue.message = wording(issue) ?? message;
  return issue;
}
