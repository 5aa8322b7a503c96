import { polygonsWhere } from "../../analysis/polygons.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { squareKilometersOfPost } from "../../analysis/viewshed/Tally.ts";
import { OptionError } from "../../base/OptionError.ts";
import { plural } from "../../base/text.ts";
import type { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";

/** Some of the ground that is seen, as a GeoJSON feature. */
export interface ViewshedFeature {
  /** GeoJSON's name for it. */
  type: "Feature";
  /** Its area and its share of the ground in range. With the result "count", also the observers that see it. */
  properties: { name: string; count?: number; seenKm2: number; share: number };
  /** Valid polygons, cut at the dateline. */
  geometry: { type: "MultiPolygon"; coordinates: [lon: number, lat: number][][][] };
}

type Seen = ResultGrid<ViewshedSummary>;

/** The ground that is seen as one feature, or as one for each count of observers, the lowest first. */
export function viewshedFeatures(seen: Seen): ViewshedFeature[] {
  const { result, area } = seen.summary;
  if (result === "least-height") {
    throw new OptionError(
      (spell) => `Cannot trace least heights as polygons: give the height as ${spell("targetHeight")} instead`,
      { option: "result" },
    );
  }
  if (result === "visible") {
    return [featureWhere(seen, (value) => value > 0, { name: "Visible", seenKm2: area.seen, share: area.share })];
  }
  const inRange = area.seen + area.hidden + area.unknown;
  return [...areasOfCounts(seen)].sort(([a], [b]) => a - b).map(([count, seenKm2]) => {
    const properties = { name: `Seen by ${plural(count, "observer")}`, count, seenKm2, share: seenKm2 / inRange };
    return featureWhere(seen, (value) => value === count, properties);
  });
}

function featureWhere(
  seen: Seen,
  holds: (value: number) => boolean,
  properties: ViewshedFeature["properties"],
): ViewshedFeature {
  return { type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates: polygonsWhere(seen, holds) } };
}

/** The km² of each count above 0. */
function areasOfCounts(seen: Seen): Map<number, number> {
  const { data, rows } = seen;
  const postAreas = Array.from({ length: rows }, (_, row) => squareKilometersOfPost(seen, row));
  const areas = new Map<number, number>();
  for (let post = 0; post < data.length; post++) {
    if (data[post] > 0) areas.set(data[post], (areas.get(data[post]) ?? 0) + postAreas[post % rows]);
  }
  return areas;
}
