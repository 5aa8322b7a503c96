// The scale of a sheet, as a ruler finds it.
import type { WarningListener } from "../../base/listeners.ts";
import { groupDigits } from "../../base/text.ts";
import { lonSpan } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { toLatLon } from "../../geo/parsePlace.ts";
import { hypot } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { Projection } from "../../proj/Projection.ts";
import { ProjectionWrapper } from "../../proj/ProjectionWrapper.ts";
import { UTMProjection } from "../../proj/UTMProjection.ts";
import { projectionFor } from "../projectionFor.ts";
import type { Contents } from "../view.ts";
import { type ProjectionName, toBounds, type View } from "../viewOptions.ts";
import { METERS_PER_POINT } from "./paper.ts";

/** The scales that are chosen from, each times any power of ten. */
const ROUND_SCALES = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5];
/** A fit may overshoot a round scale by this factor. */
const FIT_SLACK = 1.0001;
/** A projection that is further than this share from its scale has met its limit. */
const SCALE_TOLERANCE = 0.01;
/** UTM is true enough across this many degrees, up to this latitude, and at scales larger than this. */
const UTM_LIMITS = { span: 9, latitude: 84, scale: 3_000_000 };

/** A map with one pixel to a point, and the denominator of its scale. */
export function mapToScale(
  view: View,
  frame: { width: number; height: number },
  contents: Contents,
  warn?: WarningListener,
): { map: Projection; scale: number } {
  const projection = view.projection ?? usualProjection(view, contents);
  const map = projectionFor({ ...view, projection, size: [frame.width, frame.height] }, contents);
  const scale = view.scale ?? roundScale(scaleOf(map));
  // Scale and ground are not quite in proportion in every projection.
  for (let round = 0; round < 2; round++) map.setScale(map.scale * scale / scaleOf(map));
  if (Math.abs(scaleOf(map) / scale - 1) < SCALE_TOLERANCE) return { map, scale };
  const reached = Math.round(scaleOf(map));
  warn?.(`This projection cannot be printed at 1:${groupDigits(scale)}; using 1:${groupDigits(reached)}`);
  return { map, scale: reached };
}

/** A ruler needs a conformal map on the ellipsoid, which the usual Mercator is not. */
function usualProjection({ center, bbox, scale }: View, contents: Contents): ProjectionName {
  const bounds = bbox ? toBounds(bbox) : contents.bounds;
  const isNarrow = scale === undefined ? bounds && lonSpan(bounds) <= UTM_LIMITS.span : scale <= UTM_LIMITS.scale;
  const lat = center === undefined ? ((bounds?.south ?? 0) + (bounds?.north ?? 0)) / 2 : toLatLon(center).lat;
  if (Math.abs(lat) > UTM_LIMITS.latitude) return "orthographic";
  return isNarrow ? "utm" : "mercator";
}

/** The projection inside any wrappers. */
export function innermost(projection: Projection): Projection {
  return projection instanceof ProjectionWrapper ? innermost(projection.inner) : projection;
}

/** UTM's scale is that of its grid, so that a romer fits its squares. Any other is that of the ground at the centre. */
function scaleOf(map: Projection): number {
  if (!(innermost(map) instanceof UTMProjection)) return metersPerPixel(map) / METERS_PER_POINT;
  const { transform } = map.georeference();
  return hypot(transform[1], transform[4]) / METERS_PER_POINT;
}

function roundScale(least: number): number {
  for (let tens = 1;; tens *= 10) {
    const digits = ROUND_SCALES.find((each) => each * tens * FIT_SLACK >= least);
    if (digits) return digits * tens;
  }
}

/** The scale on the ground across and down the middle of a map; NaN if that is off the Earth. */
export function groundScales(map: Projection): { across: number; down: number } {
  const along = (dx: number, dy: number): number => {
    const from = map.inverse((map.width - dx) / 2, (map.height - dy) / 2);
    const to = map.inverse((map.width + dx) / 2, (map.height + dy) / 2);
    return from && to ? Geodesic.between(from, to).length / METERS_PER_POINT : NaN;
  };
  return { across: along(1, 0), down: along(0, 1) };
}
