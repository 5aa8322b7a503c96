import { OMPoly, type PolyOptions } from "../../graphics/OMPoly.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";
import { courseOf, routeThrough } from "./line.ts";

/** A line or a polygon. */
export const polyLayer: LayerKind<PolyOptions> = {
  schema: ({ v, placed, edges, place, number, boolean }) => ({
    ...placed,
    ...edges,
    points: v.array(place),
    holes: v.array(v.array(place)),
    pixels: v.array(v.object({ x: number, y: number })),
    closed: boolean,
  }),
  build(layer) {
    const places = layer.points ? courseOf(layer.points, layer) : [layer.at];
    const poly = new OMPoly(layer);
    const routes = layer.points && !poly.isClosed ? [routeThrough(layer.points, layer)] : [];
    return { ...shapeAt(poly, places), routes };
  },
};
