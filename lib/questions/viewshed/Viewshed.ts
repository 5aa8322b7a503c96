import { polygonsWhere } from "../../analysis/polygons.ts";
import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { areasOfCounts } from "../../analysis/viewshed/Tally.ts";
import type { VerdictRuns } from "../../analysis/viewshed/VerdictRuns.ts";
import { OptionError } from "../../base/OptionError.ts";
import { plural } from "../../base/text.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { classPicture } from "../../drawing/overlays/valueClasses.ts";
import { viewshedClasses } from "../../drawing/overlays/viewshed.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";

const QUANTITIES = {
  "visible": "a viewshed",
  "count": "counts of observers",
  "least-height": "the least heights to be seen, in metres",
};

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

/**
 * What some observers see: a grid with a result at each of the source's posts, and a summary. As a layer of a scene it
 * has the colours of a `viewshed` layer, without the markers and rings.
 */
export class Viewshed extends ResultGrid<ViewshedSummary> {
  /** The verdicts, until `data` or `status` is asked for. A GeoTIFF is written from them, and needs neither. */
  #runs: VerdictRuns | undefined;
  #part = new Float32Array(0);

  /** {@link viewshed} makes it. @ignore */
  constructor(
    posts: ResultPostGrid & { readonly runs?: VerdictRuns },
    parts: readonly ResultPostGrid[],
    summary: ViewshedSummary,
    targetAbove: HeightReference,
  ) {
    const quantity = QUANTITIES[summary.result];
    super(
      { ...posts, quantity, parts: parts.map((part) => new ResultGrid({ ...part, quantity }, undefined)) },
      summary,
    );
    const classesOf = () => viewshedClasses(this, {}, targetAbove);
    this.generator = (grid) => classPicture(grid, classesOf());
    this.#runs = posts.runs;
    if (posts.runs) this.#spreadOnUse(posts);
  }

  /** Some rows of a column, which are good until the next call. */
  columnPart(index: number, firstRow: number, rows: number): Int16Array | Float32Array | Float64Array {
    if (!this.#runs) return this.column(index).subarray(firstRow, firstRow + rows);
    if (this.#part.length !== rows) this.#part = new Float32Array(rows);
    this.#runs.readValues(index, firstRow, this.#part);
    return this.#part;
  }

  #spreadOnUse(posts: ResultPostGrid): void {
    const keys = ["data", "status"] as const;
    const spread = () => {
      this.#runs?.spread(posts.data, posts.status);
      this.#runs = undefined;
      for (const key of keys) Reflect.defineProperty(this, key, { value: posts[key], writable: true });
      return posts;
    };
    for (const key of keys) {
      Object.defineProperty(this, key, {
        get: () => spread()[key],
        set: (value) => {
          spread();
          Reflect.set(this, key, value);
        },
      });
    }
  }

  /**
   * The ground that is seen, as GeoJSON features for {@link writeFeatures}: one MultiPolygon, or one for each count of
   * observers. Least heights have no polygons, and are refused.
   */
  toFeatures(): ViewshedFeature[] {
    return viewshedFeatures(this);
  }
}

/** The ground that is seen as one feature, or as one for each count of observers, the lowest first. */
function viewshedFeatures(seen: Seen): ViewshedFeature[] {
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
