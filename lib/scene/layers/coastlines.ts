import { type CoastlineDetail, loadCoastlines } from "../../formats/features/coastlines.ts";
import { boundsOfPlaces } from "../../formats/features/simplestyle.ts";
import { type Bounds, intersects, padBounds } from "../../geo/bounds.ts";
import type { GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { Projection } from "../../proj/Projection.ts";
import { composed, type LayerKind } from "./LayerKind.ts";

/** Natural Earth's coasts. */
export const coastlinesLayer: LayerKind<CoastlineKeys> = {
  schema: ({ graphic, choice }) => ({ ...graphic, detail: choice(["110m", "50m", "10m"]) }),
  build: (layer) => composed(({ projection, tileArea }) => coastlines(projection, layer, tileArea)),
};

/** @internal */
export type CoastlineKeys = GraphicOptions & { detail?: CoastlineDetail };

function detailFor(projection: Projection): CoastlineDetail {
  const meters = metersPerPixel(projection);
  if (meters > 20_000) return "110m";
  if (meters > 4000) return "50m";
  return "10m";
}

/** The coasts in a view, or in an area of it, in the detail that suits its scale. */
export async function coastlines(
  projection: Projection,
  options: CoastlineKeys,
  area?: Bounds,
): Promise<OMGraphic[]> {
  const near = padBounds(area ?? projection.visibleBounds, 0.1, 0.1);
  const lines = await loadCoastlines(options.detail ?? detailFor(projection));
  const look = { lineColor: "#27465c", lineWidth: 0.8, ...options, closed: false, lineType: "latLon" as const };
  return lines.filter((line) => intersects(boundsOfPlaces(line), near)).map((points) =>
    new OMPoly({ ...look, points })
  );
}
