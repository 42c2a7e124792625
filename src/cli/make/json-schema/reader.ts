import type { TypeSpec } from '../model.js';
import type { Documents } from './documents.js';
import type { Node } from './node.js';

/** What the readers of the single kinds of schema share. */
export interface Reader {
  readonly documents: Documents;
  /** The type of the values that match all these schemas. */
  typeOf(schemas: readonly Node[]): TypeSpec;
  note(remark: string, node: Node): void;
}
