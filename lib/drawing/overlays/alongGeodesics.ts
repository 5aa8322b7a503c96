import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";

/** A leg is drawn in steps of this many metres, so that it follows the geodesic. */
const DRAWING_STEP = 5000;

/** Some places, with enough between them to draw the shortest way from each to the next. */
export function alongGeodesics(places: readonly LatLon[]): LatLon[] {
  return places.flatMap((place, i) => {
    if (i === 0) return [place];
    const { line, length } = Geodesic.between(places[i - 1], place);
    const steps = Math.ceil(length / DRAWING_STEP) || 1;
    return [...Array.from({ length: steps - 1 }, (_, step) => line.at(length * (step + 1) / steps)), place];
  });
}
