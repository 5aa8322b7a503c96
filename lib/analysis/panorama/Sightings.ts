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
  /** From 0 on land to 1 on water, and NaN where the ground is unknown. */
  readonly wetness: Float64Array;
  /** The metres of ground that are hidden between each span and the one before it. */
  readonly hidden: Float64Array;

  constructor(slices: number) {
    this.end = new Int32Array(slices);
    this.distance = new Float64Array(slices);
    this.height = new Float64Array(slices);
    this.eastSlope = new Float64Array(slices);
    this.northSlope = new Float64Array(slices);
    this.hollow = new Float64Array(slices);
    this.wetness = new Float64Array(slices);
    this.hidden = new Float64Array(slices);
  }
}
