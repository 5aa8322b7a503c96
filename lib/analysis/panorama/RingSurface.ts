import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { Ring } from "./rings.ts";

/** A hollow is measured against the ground this many posts away. */
const HOLLOW_POSTS = 2.5;
/** Water reaches no more than this many metres up its bank. */
const SHORE_HEIGHT = 1;

/** The ground of a ring between its posts. Positions are in columns and rows. */
export class RingSurface {
  readonly ring: Ring;
  /** The metres between its columns and between its rows. */
  readonly across: number;
  readonly up: number;
  /** The rises for each metre east and north that {@link measureSlope} found. */
  eastSlope = NaN;
  northSlope = NaN;
  readonly #heights: Float32Array;
  readonly #rows: number;

  constructor(ring: Ring, lat: number) {
    const { east, north } = Ellipsoid.WGS_84.metersPerDegree(lat);
    this.ring = ring;
    this.up = north * ring.lattice.latStep;
    this.across = Math.max(east * ring.lattice.lonStep, this.up / 8);
    this.#heights = ring.heights;
    this.#rows = ring.lattice.rows;
  }

  /** The height of the bilinear surface, which lines of sight use too. */
  heightAt(x: number, y: number): number {
    const heights = this.#heights;
    const column = x | 0;
    const row = y | 0;
    const west = column * this.#rows + row;
    const east = west + this.#rows;
    const onWest = heights[west] + (heights[west + 1] - heights[west]) * (y - row);
    const onEast = heights[east] + (heights[east + 1] - heights[east]) * (y - row);
    return onWest + (onEast - onWest) * (x - column);
  }

  /** Whether a place of some height is water: it is among wet posts, and not up the bank beside them. */
  isWaterAt(x: number, y: number, height: number): boolean {
    const { wet } = this.ring;
    const rows = this.#rows;
    const column = x | 0;
    const row = y | 0;
    const west = column * rows + row;
    const east = west + rows;
    const corners = wet[west] + wet[west + 1] + wet[east] + wet[east + 1];
    if (corners === 0 || corners === 4) return corners === 4;
    const wetPost = wet[west] ? west : wet[east] ? east : wet[west + 1] ? west + 1 : east + 1;
    if (Math.abs(height - this.#heights[wetPost]) > SHORE_HEIGHT) return false;
    const onWest = wet[west] + (wet[west + 1] - wet[west]) * (y - row);
    const onEast = wet[east] + (wet[east + 1] - wet[east]) * (y - row);
    return onWest + (onEast - onWest) * (x - column) > 0.5;
  }

  /** The mean rise for each metre to the ground around: positive in a gully, and negative on a crest. */
  hollowAt(x: number, y: number, height: number): number {
    const sum = this.heightAt(x - HOLLOW_POSTS, y) + this.heightAt(x + HOLLOW_POSTS, y) +
      this.heightAt(x, y - HOLLOW_POSTS) + this.heightAt(x, y + HOLLOW_POSTS);
    return (sum / 4 - height) / (HOLLOW_POSTS * this.up) || 0;
  }

  /** Finds the slope of a quadratic spline over the posts, which has no creases at the sides of their squares. */
  measureSlope(x: number, y: number): void {
    const heights = this.#heights;
    const column = (x + 0.5) | 0;
    const row = (y + 0.5) | 0;
    const u = x + 0.5 - column;
    const v = y + 0.5 - row;
    const below = (1 - v) * (1 - v) / 2;
    const above = v * v / 2;
    let east = 0;
    let north = 0;
    for (let side = -1; side <= 1; side++) {
      const post = (column + side) * this.#rows + row;
      const here = heights[post];
      const down = heights[post - 1] - here;
      const up = heights[post + 1] - here;
      const weight = side < 0 ? (1 - u) * (1 - u) / 2 : side > 0 ? u * u / 2 : 0.5 + u * (1 - u);
      const change = side < 0 ? u - 1 : side > 0 ? u : 1 - 2 * u;
      east += change * (here + below * down + above * up);
      north += weight * (v * up - (1 - v) * down);
    }
    if (Number.isNaN(east)) {
      // Beside a void, only the square itself is known.
      east = this.heightAt((x | 0) + 0.999, y) - this.heightAt(x | 0, y) || 0;
      north = this.heightAt(x, (y | 0) + 0.999) - this.heightAt(x, y | 0) || 0;
    }
    this.eastSlope = east / this.across;
    this.northSlope = north / this.up;
  }
}
