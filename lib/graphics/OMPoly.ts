import { checkChoice, checkFinite } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { Place } from "../geo/parsePlace.ts";
import { isClosed } from "../image/dash.ts";
import type { Path } from "../image/geometry.ts";
import { LINE_TYPES, type LineType } from "../proj/geometry/curves.ts";
import type { Projection } from "../proj/Projection.ts";
import { constructLike } from "./construct.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, NO_FIGURE, OMGraphic } from "./OMGraphic.ts";
import { type Anchor, copyPlace, locate, type Position, POSITION_KEYS, toAnchor } from "./position.ts";

/** The course of a graphic's edges. */
export interface EdgeOptions {
  /** The default is "greatCircle". */
  lineType?: LineType;
  /** Draw each edge as this many straight lines. By default, as many as keep it within a quarter pixel. */
  segments?: number;
}

/** What {@link OMPoly} takes: either `points`, or `pixels` with an optional position. */
export interface PolyOptions extends GraphicOptions, EdgeOptions, Position {
  /** The vertices, as places. */
  points?: readonly Place[];
  /** More rings of places. One inside another ring is a hole; one outside is an island. */
  holes?: readonly (readonly Place[])[];
  /** The vertices, in pixels from the position. */
  pixels?: Path;
  /** Whether it is a polygon and not a line. The default is whether a fill colour, a texture or holes are given here. */
  closed?: boolean;
}

/** The keys of {@link EdgeOptions}. */
export const EDGE_KEYS: KeysOf<EdgeOptions> = { lineType: true, segments: true };

const POLY_KEYS: KeysOf<PolyOptions> = {
  ...GRAPHIC_KEYS,
  ...POSITION_KEYS,
  ...EDGE_KEYS,
  points: true,
  holes: true,
  pixels: true,
  closed: true,
};

/**
 * A line through several places, or a polygon. It may cross the dateline, hold a pole and be wound either way.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { Canvas, Mercator, OMPoly } from "@hypso/hypso";
 *
 * const poly = new OMPoly({ points: ["10N 170E", "10N 170W", "10S 180E"], fillColor: "teal" });
 * poly.generate(new Mercator({ center: { lat: 0, lon: 180 }, scale: 5e7, width: 200, height: 200 }));
 * poly.render(new Canvas(200, 200));
 * ok(poly.contains(100, 100));
 * ```
 */
export class OMPoly extends OMGraphic {
  #parts: LatLon[][];
  #pixels: Path | undefined;
  readonly #anchor: Anchor;
  readonly #closed: boolean;
  readonly #edges: EdgeOptions;

  /** Makes a line or a polygon. */
  constructor(options: PolyOptions) {
    if (new.target === OMPoly) warnOfUnknownKeys("OMPoly", options, POLY_KEYS);
    super(options);
    const { points, pixels, holes = [], lineType = "greatCircle", segments } = options;
    if (!points === !pixels) throw new OptionError("Cannot make a polygon: give either points or pixels");
    const closed = this.#closed = options.closed ??
      ((options.fillColor ?? options.textureMask) !== undefined || holes.length > 0);
    const close = <T>(path: readonly T[]): T[] => closed && path.length ? [...path, path[0]] : [...path];
    this.#parts = [points ?? [], ...holes].map((part) => close(part.map(copyPlace)));
    this.#pixels = pixels && close(pixels.map(({ x, y }) => ({ x: checkFinite("x", x), y: checkFinite("y", y) })));
    this.#anchor = toAnchor(options);
    this.#edges = { lineType: checkChoice("line type", lineType, LINE_TYPES), segments };
  }

  /**
   * Whether its vertices are pixels and not places.
   * @ignore
   */
  get isInPixels(): boolean {
    return this.#pixels !== undefined;
  }

  /** Whether it is a polygon, and not a line. @ignore */
  get isClosed(): boolean {
    return this.#closed;
  }

  /** The edges, and the inside if it is closed. */
  protected project(projection: Projection): Figure {
    if (this.#pixels) {
      const origin = locate(this.#anchor, projection);
      const lines = origin ? [this.#pixels.map(({ x, y }) => ({ x: origin.x + x, y: origin.y + y }))] : [];
      return origin ? { lines, rings: this.#closed ? lines : [] } : NO_FIGURE;
    }
    const lines = projection.forwardShape(this.#parts, this.#edges);
    if (!this.#closed) return { lines, rings: [] };
    // A small ring that comes back whole is its own fill.
    const isWhole = lines.length === this.#parts.length && lines.every(isClosed) && this.#parts.every(isSmall);
    return { lines, rings: isWhole ? lines : projection.forwardShape(this.#parts, { ...this.#edges, filled: true }) };
  }

  /** A line or polygon with the same vertices, which never change and so are shared. */
  protected override duplicate(): this {
    const copy = constructLike(this, OMPoly, { ...this.#anchor, ...this.#edges, points: [], closed: this.#closed });
    copy.#parts = this.#parts;
    copy.#pixels = this.#pixels;
    return copy;
  }
}

function isSmall(ring: readonly LatLon[]): boolean {
  return ring.every(({ lat, lon }) => Math.abs(lat) < 85 && Math.abs(lon - ring[0].lon) < 45);
}
