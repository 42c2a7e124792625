import { brand } from '../chain/shared.js';

export const MASK = '***';

/** Text that stays out of JSON, logs and errors. Only `reveal()` gives it. */
export class Secret {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  // Without a tag of its own, Vue would wrap it in a Proxy, through which the private text cannot be read.
  get [Symbol.toStringTag](): string {
    return 'Secret';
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
