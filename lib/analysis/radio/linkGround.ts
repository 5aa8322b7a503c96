// The ground under a link.
import { checkRange } from "../../base/checks.ts";
import { blamingOption } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { GroundPiece } from "../ground/GroundPiece.ts";
import { walkSurface, type Water, type WaterOptions } from "../ground/water.ts";

/** The way from one place to another. */
export interface LinkGround {
  readonly leg: ReturnType<typeof Geodesic.between>;
  readonly pieces: GroundPiece[];
  readonly water: Water | undefined;
}

/** The metres that a link may span. */
export const LINK_LENGTHS = { min: 1, max: 2_000_000 };

/** Walks the ground between the ends of a link. */
export function groundBetween(source: Terrain, from: LatLon, to: LatLon, options: WaterOptions): LinkGround {
  const leg = Geodesic.between(from, to);
  blamingOption("to", () => checkRange("link's length in metres", leg.length, LINK_LENGTHS.min, LINK_LENGTHS.max));
  return { leg, ...walkSurface(source, leg, options) };
}
