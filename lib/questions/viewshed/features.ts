import { polygonsWhere } from "../../analysis/polygons.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { areasOfCounts } from "../../analysis/viewshed/Tally.ts";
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
  // These are the areas of the polygons, which are coarser than the summary's where fine surveys lie within the grid.
  const counts = areasOfCounts([{ frame: seen, data: seen.data as Float32Array }], area).filter(({ count }) =>
    count > 0
  );
  return counts.map(({ count, area: seenKm2, share }) => {
    const properties = { name: `Seen by ${plural(count, "observer")}`, count, seenKm2, share };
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
