/** A key of a record or an index of a list. */
export type PathKey = string | number;

/** The facts of a refusal, such as `{ min: 3 }`. They come from the declaration, never from the input. */
export type Params = Readonly<Record<string, unknown>>;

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
  /** The facts behind the message, as JSON values, where there are any. */
  readonly params?: Params;
  /** The offending value. Not enumerable, and left out for secret fields. */
  readonly value?: unknown;
  /** What a caster threw. Not enumerable, and left out for secret fields. */
  readonly cause?: unknown;
}

/** A step's own message: text in which `{min}` and the other params are filled in, or a function of the issue. */
export type Message = string | ((issue: Issue) => string);

/** Words an issue, or gives undefined to keep the built-in message. */
export type Messages = (issue: Issue) => string | undefined;
