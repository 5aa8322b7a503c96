import { checkFinite } from "../base/checks.ts";
import type { KeysOf } from "../base/optionKeys.ts";
import { checkPlace, type LatLon } from "../geo/latLon.ts";
import { type Place, toLatLon } from "../geo/parsePlace.ts";
import type { Point } from "../image/geometry.ts";
import type { Projection } from "../proj/Projection.ts";

/** Where a graphic goes: at a pixel (`x`, `y`), at a place (`at`), or at a place and then some pixels away (all three). */
export interface Position {
  /** The place that it is tied to. */
  at?: Place;
  /** Pixels right of the place, or of the picture's left edge. The default is 0. */
  x?: number;
  /** Pixels below the place, or the picture's top edge. The default is 0. */
  y?: number;
}

/** A position that has been read and checked. */
export interface Anchor extends Point {
  /** The place that it is tied to, if any. */
  readonly at: LatLon | undefined;
}

/** The keys of {@link Position}. */
export const POSITION_KEYS: KeysOf<Position> = { at: true, x: true, y: true };

/** Reads a place into an object of its own, which the caller's later changes do not reach. */
export function copyPlace(place: Place): LatLon {
  const { lat, lon } = toLatLon(place);
  return { lat, lon };
}

/** Reads and checks a position. */
export function toAnchor({ at, x = 0, y = 0 }: Position): Anchor {
  return { at: at === undefined ? undefined : copyPlace(at), x: checkFinite("x", x), y: checkFinite("y", y) };
}

/** The pixel of an anchor, or null if the projection cannot show its place. */
export function locate({ at, x, y }: Anchor, projection: Projection): Point | null {
  if (!at) return { x, y };
  if (!projection.isPlotable(at.lat, at.lon)) return checkPlace("place", at) && null;
  const pixel = projection.forward(at.lat, at.lon);
  return { x: pixel.x + x, y: pixel.y + y };
}
