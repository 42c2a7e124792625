/** A value object whose state is private, so that only its own methods can copy it. */
export class Money {
  #cents;
  #currency;

  constructor(cents, currency) {
    if (!Number.isInteger(cents) || typeof currency !== 'string') throw new Error(`bad amount ${cents}`);
    this.#cents = cents;
    this.#currency = currency;
  }

  static parse(text) {
    const [cents, currency] = text.split(' ');
    return new this(Number(cents), currency);
  }

  toString() {
    return `${this.#cents} ${this.#currency}`;
  }

  toArray() {
    return { cents: this.#cents, currency: this.#currency };
  }
}

export class ConventionalMoney extends Money {
  static createFromArray({ cents, currency }) {
    return new this(cents, currency);
  }
}
