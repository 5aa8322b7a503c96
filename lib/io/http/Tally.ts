import { formatBytes } from "../../base/text.ts";
import { downloadError } from "./failures.ts";

const SLOTS = { planned: 0, received: 1, request: 2, plannedEarlier: 3 };

/** Counts the bytes of a job's downloads against its limit, in memory that its threads share. */
export class Tally {
  readonly #counts: BigInt64Array;
  readonly #limit: number;

  /** `counts` comes from {@link Tally.newCounts}, on any thread. */
  constructor(counts: BigInt64Array, limit: number) {
    this.#counts = counts;
    this.#limit = limit;
  }

  /** The memory of a job that has fetched nothing yet. */
  static newCounts(): BigInt64Array {
    return new BigInt64Array(new SharedArrayBuffer(Object.keys(SLOTS).length * BigInt64Array.BYTES_PER_ELEMENT));
  }

  /** The bytes that have come or are known to be coming. */
  get planned(): number {
    return Number(Atomics.load(this.#counts, SLOTS.planned));
  }

  /** The bytes that have come. */
  get received(): number {
    return Number(Atomics.load(this.#counts, SLOTS.received));
  }

  /** Counts bytes that are about to be fetched, and gives them back. Throws if they would pass the limit. */
  plan(url: string, bytes: number): number {
    const total = this.planned - Number(Atomics.load(this.#counts, SLOTS.plannedEarlier)) + bytes;
    if (bytes > 0 && total > this.#limit) {
      const excess = `the job needs at least ${formatBytes(total)} of downloads, and the limit is ${
        formatBytes(this.#limit)
      }`;
      throw downloadError(url, `${excess}; ask for a smaller area, or raise --max-download (maxDownload)`);
    }
    this.add(bytes, 0);
    return bytes;
  }

  /** Stops holding the bytes of a server's earlier requests against the limit. Requests are numbered in order. */
  renewFor(request: number): void {
    if (request <= Atomics.load(this.#counts, SLOTS.request)) return;
    Atomics.store(this.#counts, SLOTS.request, BigInt(request));
    Atomics.store(this.#counts, SLOTS.plannedEarlier, BigInt(this.planned));
  }

  /** Adds to both counts, or takes from them. */
  add(planned: number, received: number): void {
    Atomics.add(this.#counts, SLOTS.planned, BigInt(planned));
    Atomics.add(this.#counts, SLOTS.received, BigInt(received));
  }
}
