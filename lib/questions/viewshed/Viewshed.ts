import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import type { VerdictRuns } from "../../analysis/viewshed/VerdictRuns.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { classPicture } from "../../drawing/overlays/valueClasses.ts";
import { viewshedClasses } from "../../drawing/overlays/viewshed.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { type ViewshedFeature, viewshedFeatures } from "./features.ts";

const QUANTITIES = {
  "visible": "a viewshed",
  "count": "counts of observers",
  "least-height": "the least heights to be seen, in metres",
};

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
