/** A span of dry ground. */
export const LAND = 0;
/** A span of the sea or a lake. */
export const WATER = 1;
/** A span that looks at a void, or beyond the data. */
export const UNKNOWN = 2;

/** What is seen at one azimuth, as spans of slices from the bottom of the picture up. Above the last is the sky. */
export class Sightings {
  count = 0;
  /** The slice after each span's last. A span begins where the one before it ends. */
  readonly end: Int32Array;
  readonly distance: Float64Array;
  readonly height: Float64Array;
  /** The rises for each metre east and north. */
  readonly eastSlope: Float64Array;
  readonly northSlope: Float64Array;
  /** Positive in a gully, and negative on a crest. */
  readonly hollow: Float64Array;
  /** `LAND`, `WATER` or `UNKNOWN`. Only land has slopes and a hollow. */
  readonly kind: Uint8Array;
  /** The metres of ground that are hidden between each span and the one before it. */
  readonly hidden: Float64Array;

  constructor(slices: number) {
    this.end = new Int32Array(slices);
    this.distance = new Float64Array(slices);
    this.height = new Float64Array(slices);
    this.eastSlope = new Float64Array(slices);
    this.northSlope = new Float64Array(slices);
    this.hollow = new Float64Array(slices);
    this.kind = new Uint8Array(slices);
    this.hidden = new Float64Array(slices);
  }
}
