import { heartbeat } from "./listeners.ts";

const PAGE = 65536;

/** The kernels' memory never shrinks, so a larger block of a file is handled outside them. */
export const MAX_KERNEL_BYTES = 16 << 20;

/** Hands out room in a WebAssembly module's memory. Vector loops may run 64 bytes past the end of each piece. */
export class WasmMemory {
  readonly #memory: WebAssembly.Memory;
  // The first page is left to the kernels' own tables.
  #top = PAGE;

  /** Manages the memory that a module exports. */
  constructor(memory: unknown) {
    this.#memory = memory as WebAssembly.Memory;
  }

  /** The memory's bytes. Allocating can replace the buffer, so make views after the last allocation. */
  get buffer(): ArrayBuffer {
    return this.#memory.buffer as ArrayBuffer;
  }

  /** Reserves bytes, and returns their address. */
  allocate(bytes: number): number {
    const address = this.#top;
    this.#top += Math.ceil(bytes / 64) * 64 + 64;
    const missing = this.#top - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE));
    return address;
  }

  /** Runs an operation, and takes back whatever it allocated. */
  scoped<T>(operation: () => T): T {
    heartbeat();
    const top = this.#top;
    try {
      return operation();
    } finally {
      this.#top = top;
    }
  }
}
