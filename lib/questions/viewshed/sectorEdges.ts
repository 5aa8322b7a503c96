import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Preview } from "../Question.ts";
import type { ViewshedSettings } from "./options.ts";

/** An edge is not straight on the map, so it is drawn in this many pieces. */
const PIECES = 16;
const COLOR = "#1d2730";

/** For the viewer's map: where a sector ends, since ground that is hidden and ground that was not asked about look alike. */
export function sectorEdges(observers: readonly LatLon[], { sector, radius }: ViewshedSettings): Preview["features"] {
  if (!sector) return undefined;
  const coordinates = observers.flatMap((observer) => sector.map((azimuth) => edgeOf(observer, azimuth, radius)));
  const properties = { name: "Edge of the sector", color: COLOR, dashed: true };
  return {
    type: "FeatureCollection",
    features: [{ type: "Feature", properties, geometry: { type: "MultiLineString", coordinates } }],
  };
}

function edgeOf(observer: LatLon, azimuth: number, radius: number): number[][] {
  const line = new Geodesic(observer, azimuth);
  return Array.from({ length: PIECES + 1 }, (_, i) => {
    const { lat, lon } = line.at(radius * i / PIECES);
    return [nearTurn(lon, observer.lon), lat];
  });
}
