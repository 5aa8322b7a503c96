import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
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
  /** {@link viewshed} makes it. @ignore */
  constructor(
    posts: ResultPostGrid,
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
  }

  /**
   * The ground that is seen, as GeoJSON features for {@link writeFeatures}: one MultiPolygon, or one for each count of
   * observers. Least heights have no polygons, and are refused.
   */
  toFeatures(): ViewshedFeature[] {
    return viewshedFeatures(this);
  }
}
