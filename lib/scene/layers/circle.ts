import type { Bounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Length } from "../../geo/Length.ts";
import { toLatLon } from "../../geo/parsePlace.ts";
import type { CircleOptions } from "../../graphics/OMArc.ts";
import { OMCircle } from "../../graphics/OMCircle.ts";
import type { LayerKind } from "./LayerKind.ts";

/** A view is fitted to at most this radius, in metres, which is nearly a hemisphere. */
const MAX_FITTED_RADIUS = 9e6;

/** A circle on the ground. */
export const circleLayer: LayerKind<CircleOptions> = {
  schema: ({ graphic, place, length, number }) => ({ ...graphic, center: place, radius: length, segments: number }),
  required: ["center", "radius"],
  build: (layer) => ({ graphic: new OMCircle(layer), shapeBounds: [boundsOfCircle(layer)] }),
};

/** The box that a view of a circle takes in. */
export function boundsOfCircle({ center, radius }: CircleOptions): Bounds {
  return boundsAround(toLatLon(center), Math.min(Length.parse(radius), MAX_FITTED_RADIUS));
}
