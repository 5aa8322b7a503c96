/** No ground is higher than this many metres. */
export const HIGHEST_GROUND = 8850;

/** The skyline in one direction. */
export interface HorizonPoint {
  /** Degrees clockwise from true north, from 0 and under 360. */
  readonly azimuth: number;
  /** Degrees above the level, as the eye sees it through the air. */
  readonly angle: number;
  /** The metres to the ground that makes the skyline. */
  readonly distance: number;
  /** That ground's latitude. */
  readonly lat: number;
  /** Its longitude. */
  readonly lon: number;
  /** Its metres above sea level. */
  readonly elevation: number;
  /** False if a void or the data's edge is within the radius. The skyline is then that of the known ground. */
  readonly complete: boolean;
  /** What is missing, if it is not complete. */
  readonly gap?: HorizonGap;
}

/** The ground that has no heights in one direction. */
export interface HorizonGap {
  /** The metres to where it begins. */
  readonly distance: number;
  /** The least metres above sea level at which some of it would rise above the skyline. */
  readonly elevation: number;
}
