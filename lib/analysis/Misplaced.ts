import { DataError } from "../base/DataError.ts";
import type { LatLon } from "../geo/latLon.ts";

/** Why nothing can stand at a place. `ground` is metres above sea level. */
export type Misplacement =
  | { readonly fault: "outside" | "void" }
  | { readonly fault: "underground"; readonly ground: number };

/** An eye or an antenna that the heights cannot hold. It keeps its place, so that a form can find the field at fault. */
export class Misplaced extends DataError {
  readonly at: LatLon;
  readonly why: Misplacement;

  constructor(message: string, at: LatLon, why: Misplacement) {
    super(message);
    this.at = at;
    this.why = why;
  }
}
