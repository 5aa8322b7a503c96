/** Lets only so many tasks run at once. The rest wait their turn, but an urgent one goes first. */
export class Slots {
  #free: number;
  readonly #waiting = new Map<{ readonly isUrgent: boolean }, () => void>();

  constructor(count: number) {
    this.#free = count;
  }

  /** Waits for a slot, which is held until the result is disposed of. A task may become urgent while it waits. */
  async take(task: { readonly isUrgent: boolean }): Promise<Disposable> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.set(task, resolve));
    return { [Symbol.dispose]: () => this.#passOn() };
  }

  #passOn(): void {
    const next = this.#waiting.keys().find((task) => task.isUrgent) ?? this.#waiting.keys().next().value;
    if (!next) return void this.#free++;
    this.#waiting.get(next)!();
    this.#waiting.delete(next);
  }
}
