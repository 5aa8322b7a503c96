/** Keeps the values used most lately, up to a total weight. The newest always stays. */
export class LRUCache<K, V> {
  readonly #entries = new Map<K, { value: V; weight: number }>();
  readonly #limit: number;
  readonly #onEvict: ((value: V) => void) | undefined;
  #weight = 0;
  /** The entry that is last in the order, which need not be moved there. */
  #newest: object | undefined;

  /** `onEvict` hears of each value that is pushed out or cleared. */
  constructor(limit: number, onEvict?: (value: V) => void) {
    this.#limit = limit;
    this.#onEvict = onEvict;
  }

  /** The most weight that it keeps. */
  get limit(): number {
    return this.#limit;
  }

  /** The total weight of the values held. */
  get weight(): number {
    return this.#weight;
  }

  /** Finds a value, and marks it as used. */
  get(key: K): V | undefined {
    const entry = this.#entries.get(key);
    if (!entry || entry === this.#newest) return entry?.value;
    this.#newest = entry;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  /** Adds or replaces a value. */
  set(key: K, value: V, weight = 1): V {
    this.delete(key);
    this.#newest = undefined;
    this.#entries.set(key, { value, weight });
    this.#weight += weight;
    for (const [oldKey, old] of this.#entries) {
      if (this.#weight <= this.#limit || oldKey === key) break;
      this.delete(oldKey);
      this.#onEvict?.(old.value);
    }
    return value;
  }

  /** Forgets a value without evicting it. */
  delete(key: K): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }

  /** Evicts everything. */
  clear(): void {
    const entries = [...this.#entries.values()];
    this.#entries.clear();
    this.#weight = 0;
    for (const { value } of entries) this.#onEvict?.(value);
  }
}
