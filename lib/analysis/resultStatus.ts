import type { Lattice } from "../elevation/ElevationSource.ts";

/** The status of a post that was not asked about, or has no ground. */
export const OUT_OF_RANGE = 0;
/** The status of known ground whose result is left open. */
export const UNKNOWN = 1;
/** The status of a post that has a value. */
export const KNOWN = 2;

/** A result at each post of a lattice. */
export interface ResultPostGrid extends Lattice {
  /** The values, with NaN wherever the status is not `KNOWN`. */
  readonly data: Float32Array;
  /** `OUT_OF_RANGE`, `UNKNOWN` or `KNOWN` for each post. */
  readonly status: Uint8Array;
}
