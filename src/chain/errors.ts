import type { Failure } from './failure.js';
import type { Issue } from './issue.js';
import { issuesOf, type LogNotes, type Reporter } from './issues.js';
import { atPlace, quoteForLog } from './quote.js';
import { brand } from './shared.js';

/** Inbound chains fill a DTO from input; outbound chains make its output. */
export type Direction = 'inbound' | 'outbound';

export interface Place {
  readonly className: string;
  readonly field?: string;
}

/** Input was refused, or output could not be made. The message has a line per issue and is meant for logs. */
export class CastingError extends Error {
  /** Every bad field, each stopped at its first failing step. */
  declare readonly issues: Issue[];
  /** `'outbound'` is the server's fault and never a 400. */
  declare readonly direction: Direction;

  constructor(issues: Issue[], direction: Direction = 'inbound', message = describeIssues(issues)) {
    super(message);
    this.issues = issues;
    this.direction = direction;
  }
}
CastingError.prototype.name = 'CastingError';
brand(CastingError, 'CastingError');

/** A mistake in a declaration or an option: the programmer's fault, which no input causes and no guard catches. */
export class DtoConfigError extends Error {
  /** The class at fault, where there is one. */
  declare readonly dto: string | undefined;
  /** The field at fault, where there is one. */
  declare readonly field: string | undefined;

  constructor(message: string, place?: Place, options?: { cause?: unknown }) {
    const name = place?.field === undefined ? place?.className : `${place.className}.${place.field}`;
    super(name === undefined ? message : `${name}: ${message}`, options);
    this.dto = place?.className;
    this.field = place?.field;
  }
}
DtoConfigError.prototype.name = 'DtoConfigError';
brand(DtoConfigError, 'DtoConfigError');

/** Runs part of a compile, and gives whatever goes wrong in it the place and the step that it lacks. */
export function locating<T>(place: Place | undefined, step: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isOurs = error instanceof DtoConfigError;
    if (isOurs && error.dto !== undefined) throw error;
    const reason = isOurs ? error.message : `threw ${String(error)}`;
    throw new DtoConfigError(`${step} ${reason}`, place, isOurs ? undefined : { cause: error });
  }
}

export function toCastingError(failure: Failure, reporter: Reporter, direction: Direction): CastingError {
  const notes: LogNotes = new Map();
  const issues = issuesOf(failure, reporter, notes);
  return new CastingError(issues, direction, describeIssues(issues, notes));
}

function describeIssues(issues: readonly Issue[], notes?: LogNotes): string {
  const lines = issues.map((issue) => {
    const { quote, advice } = notes?.get(issue) ?? {};
    const message = (quote ? withValue(issue) : issue.message) + (advice === undefined ? '' : `; ${advice}`);
    return `${atPlace(issue.path, message)} (${issue.dto}${issue.field === undefined ? '' : `.${issue.field}`})`;
  });
  return lines.join('\n');
}

/** Puts the value after the expectation and before any hint, which follows a semicolon. A secret field's issue has none. */
function withValue({ message, value }: Issue): string {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return message;
  const got = `, got ${typeof value === 'string' ? quoteForLog(value) : value}`;
  return message.replace(/(?=; )|$/, () => got);
}
