/** A coordinate system as proj4 takes it, with what proj4 would lose. */
export interface Definition {
  /** A PROJ string or WKT. */
  readonly text: string;
  /** The same for other programs, if it differs. */
  readonly crs?: string;
  readonly name?: string;
  /** The EPSG code of the system, or else of the degrees that it is based on. */
  readonly code?: number;
  /** The EPSG code or the name of its datum. */
  readonly datum?: number | string;
  /** The metres or degrees in a unit, in place of what the text says. */
  readonly unit?: number;
  /** A warning that the statement may mean something else. */
  readonly doubt?: string;
}
