/** What a question is doing. "working" is its own activity, such as looking. */
const PHASES = ["waiting", "working", "fetching"] as const;
const SLOTS = { phase: 0, thousandths: 1 };
const UNKNOWN = -1;

/** One of the phases. */
export type Phase = typeof PHASES[number];

/** How far a question has come, in memory that two threads share. Saying so costs the work no message. */
export class SharedProgress {
  /** What the other thread makes the same progress from. */
  readonly memory: SharedArrayBuffer;
  readonly #slots: Int32Array;

  constructor(memory?: SharedArrayBuffer) {
    this.memory = memory ?? new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT);
    this.#slots = new Int32Array(this.memory);
    if (!memory) this.report("waiting");
  }

  /** Says what is being done, and what share of it is, if that is known. */
  report(phase: Phase, fraction = NaN): void {
    const thousandths = Number.isFinite(fraction) ? Math.floor(1000 * Math.min(1, fraction)) : UNKNOWN;
    Atomics.store(this.#slots, SLOTS.phase, PHASES.indexOf(phase));
    Atomics.store(this.#slots, SLOTS.thousandths, thousandths);
  }

  /** What was last reported. */
  read(): { phase: Phase; fraction: number | undefined } {
    const thousandths = Atomics.load(this.#slots, SLOTS.thousandths);
    const fraction = thousandths === UNKNOWN ? undefined : thousandths / 1000;
    return { phase: PHASES[Atomics.load(this.#slots, SLOTS.phase)], fraction };
  }
}
