import { polygonsWhere } from "../../analysis/polygons.ts";
import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import type { ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { hasUnknownPosts, type PackedPosts, unpackAll, unpackValues } from "../../analysis/viewshed/packedPosts.ts";
import { areasOfCounts } from "../../analysis/viewshed/Tally.ts";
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

/** The posts of one feature. */
interface SeenGround {
  readonly properties: ViewshedFeature["properties"];
  holds(value: number): boolean;
}

/**
 * What some observers see: a grid with a result at each of the source's posts, and a summary. As a layer of a scene it
 * has the colours of a `viewshed` layer, without the markers and rings.
 */
export class Viewshed extends ResultGrid<ViewshedSummary> {
  /** The result, until `data` or `status` is asked for. Maps and files are made from it, and need neither. */
  #packed: PackedPosts | undefined;
  #part = new Float32Array(0);

  /** {@link viewshed} makes it. @ignore */
  constructor(
    posts: ResultPostGrid & { readonly packed?: PackedPosts },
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
    this.#packed = posts.packed;
    if (posts.packed) this.#spreadOnUse(posts);
  }

  /** Some rows of a column, which are good until the next call. */
  columnPart(index: number, firstRow: number, rows: number): Int16Array | Float32Array | Float64Array {
    if (!this.#packed) return this.column(index).subarray(firstRow, firstRow + rows);
    return this.#unpack(this.#packed, index, firstRow, rows, NaN);
  }

  /** Whether a void leaves any post open. @ignore */
  override hasUnknownPosts(): boolean {
    return this.#packed ? hasUnknownPosts(this.#packed) : super.hasUnknownPosts();
  }

  /** A column's values, with `mark` wherever the status is unknown. They are good until the next call. @ignore */
  override markedColumn(index: number, mark: number): Int16Array | Float32Array | Float64Array {
    return this.#packed ? this.#unpack(this.#packed, index, 0, this.rows, mark) : super.markedColumn(index, mark);
  }

  #unpack(packed: PackedPosts, column: number, firstRow: number, rows: number, unknown: number): Float32Array {
    if (this.#part.length !== rows) this.#part = new Float32Array(rows);
    return unpackValues(packed, column, firstRow, this.#part, unknown);
  }

  #spreadOnUse(posts: ResultPostGrid): void {
    const keys = ["data", "status"] as const;
    const spread = () => {
      if (this.#packed) unpackAll(this.#packed, posts.data, posts.status);
      this.#packed = undefined;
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
    return seenGround(this).map(({ properties, holds }) => (
      { type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates: polygonsWhere(this, holds) } }
    ));
  }
}

/** The ground that is seen as one feature, or as one for each count of observers, the lowest first. */
export function seenGround(seen: Viewshed): SeenGround[] {
  const { result, area } = seen.summary;
  if (result === "least-height") {
    throw new OptionError(
      (spell) => `Cannot trace least heights as polygons: give the height as ${spell("targetHeight")} instead`,
      { option: "result" },
    );
  }
  if (result === "visible") {
    return [{ holds: (value) => value > 0, properties: { name: "Visible", seenKm2: area.seen, share: area.share } }];
  }
  // These are the areas of the polygons, which are coarser than the summary's where fine surveys lie within the grid.
  const column = (index: number) => seen.markedColumn(index, NaN);
  const counts = areasOfCounts([{ frame: seen, column }], area).filter(({ count }) => count > 0);
  return counts.map(({ count, area: seenKm2, share }) => {
    const properties = { name: `Seen by ${plural(count, "observer")}`, count, seenKm2, share };
    return { holds: (value) => value === count, properties };
  });
}
