const SLOTS = { length: 0, isStarted: 1 };
const HEADER_BYTES = 2 * Int32Array.BYTES_PER_ELEMENT;
/** An answer describes a file or a failure, and never holds the file's bytes. */
const CAPACITY = 1 << 18;

/** Shared memory through which one thread answers another that is blocked, and so gets no messages. */
export class Mailbox {
  /** What the other thread makes the same mailbox from. */
  readonly memory: SharedArrayBuffer;
  readonly #header: Int32Array;
  readonly #body: Uint8Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(HEADER_BYTES + CAPACITY)) {
    this.memory = memory;
    this.#header = new Int32Array(memory, 0, 2);
    this.#body = new Uint8Array(memory, HEADER_BYTES);
  }

  /** Whether the answering thread has begun to run. */
  get isStarted(): boolean {
    return Atomics.load(this.#header, SLOTS.isStarted) === 1;
  }

  /** Says that the answering thread runs. */
  start(): void {
    Atomics.store(this.#header, SLOTS.isStarted, 1);
  }

  /** Leaves an answer, and wakes the other thread. */
  put(answer: object): void {
    const bytes = new TextEncoder().encode(JSON.stringify(answer));
    this.#body.set(bytes);
    Atomics.store(this.#header, SLOTS.length, bytes.length);
    Atomics.notify(this.#header, SLOTS.length);
  }

  /** Takes the answer, if one comes within some milliseconds. */
  take<Answer>(timeout: number): Answer | undefined {
    Atomics.wait(this.#header, SLOTS.length, 0, timeout);
    const length = Atomics.exchange(this.#header, SLOTS.length, 0);
    return length ? JSON.parse(new TextDecoder().decode(this.#body.slice(0, length))) : undefined;
  }
}
