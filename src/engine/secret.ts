import { brand } from '../chain/shared.js';

export const MASK = '***';

/** Text that stays out of JSON, logs and errors. Only `reveal()` gives it. */
export class Secret {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** The text itself. */
  reveal(): string {
    return this.#text;
  }

  toJSON(): string {
    return MASK;
  }

  toString(): string {
    return MASK;
  }
}
brand(Secret, 'Secret');
Object.defineProperty(Secret.prototype, Symbol.for('nodejs.util.inspect.custom'), { value: () => `Secret(${MASK})` });
