/** A WeakMap whose live keys can be listed. */
export class WeakTable<Key extends object, Value> extends WeakMap<Key, Value> {
  #references: WeakRef<Key>[] = [];
  #pruneAt = 1024;

  override set(key: Key, value: Value): this {
    if (this.#references.push(new WeakRef(key)) > this.#pruneAt) {
      this.#references = this.keys().map((live) => new WeakRef(live));
      this.#references.push(new WeakRef(key));
      this.#pruneAt += this.#references.length;
    }
    return super.set(key, value);
  }

  keys(): Key[] {
    const keys = new Set(this.#references.map((reference) => reference.deref()));
    return [...keys].filter((key): key is Key => key !== undefined && this.has(key));
  }
}
