import type { LatLon } from "../../geo/latLon.ts";
import { type Place, toLatLon } from "../../geo/parsePlace.ts";
import { type LineOptions, OMLine } from "../../graphics/OMLine.ts";
import type { EdgeOptions } from "../../graphics/OMPoly.ts";
import { type Course, CURVES, densify, joinPlaces } from "../../proj/geometry/curves.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";

/** A line between two places. */
export const lineLayer: LayerKind<LineOptions> = {
  schema: ({ graphic, edges, place }) => ({ ...graphic, ...edges, from: place, to: place }),
  required: ["from", "to"],
  build(layer) {
    const course = courseOf([layer.from, layer.to], layer);
    return { ...shapeAt(new OMLine(layer), course), routes: [routeThrough([layer.from, layer.to], layer)] };
  },
};

/** A line as a route for pages to follow. */
export function routeThrough(places: readonly Place[], { lineType = "greatCircle" }: EdgeOptions): Course {
  return { places: places.map((place) => toLatLon(place)), lineType };
}

/** Some places with more between them, since a great circle bows far out of the box of its ends. */
export function courseOf(places: readonly Place[], { lineType = "greatCircle" }: EdgeOptions): LatLon[] {
  const read = places.map((place) => toLatLon(place));
  const isOnPlane = read.some(({ lat }) => Math.abs(lat) > 90);
  if (lineType === "straight" || isOnPlane) return read;
  return densify(joinPlaces(read, CURVES[lineType]));
}
