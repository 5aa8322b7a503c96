import { OptionError } from "../../base/OptionError.ts";
import type { Lattice, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { fromOwnLattice, placeOfPost } from "../../elevation/projectedGrid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { arcBetween } from "../../geo/sphere.ts";
import type { Point } from "../../image/geometry.ts";
import type { Cap } from "../../proj/geometry/chart.ts";
import { type Frame, Proj } from "../../proj/Proj.ts";

/** Shapes are cut this many degrees beyond the view, where its system may stop making sense. */
const DOMAIN_MARGIN = 2;
const MAX_DOMAIN_RADIUS = 89;
/** OpenMap's pixels in a metre of the screen. */
const PIXELS_PER_METER = 3272;

/** A view with one pixel centred on each post of a lattice in a file's own coordinate system. */
export class GridProjection extends Proj {
  readonly name: string = "Grid";
  /** Gives the system. */
  readonly posts: ProjectedPosts;
  /** The posts in view, on the lattice of `posts`. */
  readonly lattice: Lattice;

  constructor(posts: ProjectedPosts, lattice: Lattice) {
    const { columns, rows, latStep } = lattice;
    const center = placeOfPost(posts, lattice, (columns - 1) / 2, (rows - 1) / 2);
    if (!center) throw new OptionError(`Cannot show that area in ${posts.system.name}, which does not reach it`);
    const metersPerUnit = posts.system.metersPerUnit ?? Length.DECIMAL_DEGREE.toMeters(1);
    const scale = latStep * posts.unitsPerDegree * metersPerUnit * PIXELS_PER_METER;
    super({ center, scale, width: columns, height: rows });
    this.posts = posts;
    this.lattice = lattice;
  }

  override get width(): number {
    return this.lattice.columns;
  }

  override get height(): number {
    return this.lattice.rows;
  }

  override isPlotable(lat: number, lon: number): boolean {
    return arcBetween(this.center, { lat, lon }) <= this.domain().radius;
  }

  override clone(): this {
    return this.copyInto(new GridProjection(this.posts, this.lattice) as this);
  }

  protected project(lat: number, lon: number): Point {
    return this.posts.system.forward(lat, lon);
  }

  protected unproject(x: number, y: number): LatLon | null {
    return this.posts.system.inverse(x, y);
  }

  protected pixelsPerUnit(): number {
    return 1 / (this.lattice.lonStep * this.posts.unitsPerDegree);
  }

  protected scaleLimits(): [number, number] {
    return [Number.MIN_VALUE, Infinity];
  }

  protected domain(): Cap {
    const { center, posts, lattice } = this;
    const corners = [0, lattice.columns].flatMap((x) =>
      [0, lattice.rows].map((y) => placeOfPost(posts, lattice, x, y))
    );
    const farthest = Math.max(...corners.map((corner) => corner ? arcBetween(center, corner) : Infinity));
    return { kind: "cap", center, radius: Math.min(MAX_DOMAIN_RADIUS, farthest + DOMAIN_MARGIN) };
  }

  protected crs(): string {
    return this.posts.system.crs;
  }

  protected override frame(): Frame {
    const { west, north } = extentOf(this.lattice);
    const { unitsPerDegree } = this.posts;
    return {
      origin: { x: fromOwnLattice(west, unitsPerDegree), y: fromOwnLattice(north, unitsPerDegree) },
      pixel: { x: 0.5, y: 0.5 },
      kx: this.pixelsPerUnit(),
      ky: 1 / (this.lattice.latStep * unitsPerDegree),
      middle: undefined,
    };
  }
}
