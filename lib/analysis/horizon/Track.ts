import type { GridPosition } from "../../elevation/gridHeight.ts";
import { type Ceiling, TILE_SIDE } from "./Ceiling.ts";

/**
 * What a grid holds along a stretch: nothing that counts, all of the ground, or ground that only a walk can tell, as at
 * its edge or that of a void.
 */
export type Cover = "none" | "whole" | "mixed";

/** A grid has no say in the ground that is more than this many posts from its known ones. */
const SEAM_POSTS = 3;
/** The posts by which a track may stray, besides twice what it does at its middle. */
const LEAST_MARGIN = 0.05;
/** A longer stretch is halved before it is measured, since its box would take in many tiles that it never enters. */
const MOST_SQUARES = 2 * TILE_SIDE;

/** A part of a ray among the posts of one grid: a straight line, with a margin that holds the true one. */
export class Track {
  readonly ceiling: Ceiling;
  /** The metres in which it passes one row or column. */
  readonly spacing: number;
  readonly #from: number;
  readonly #start: GridPosition;
  readonly #xPerMeter: number;
  readonly #yPerMeter: number;
  readonly #margin: number;

  /** Takes the metres along the ray at which it begins and ends, and its positions there and halfway. */
  constructor(ceiling: Ceiling, from: number, to: number, [start, middle, end]: readonly GridPosition[]) {
    this.ceiling = ceiling;
    this.#from = from;
    this.#start = start;
    this.#xPerMeter = (end.x - start.x) / (to - from);
    this.#yPerMeter = (end.y - start.y) / (to - from);
    this.#margin = LEAST_MARGIN + Math.abs(start.x + end.x - 2 * middle.x) + Math.abs(start.y + end.y - 2 * middle.y);
    this.spacing = 1 / Math.max(Math.abs(this.#xPerMeter), Math.abs(this.#yPerMeter));
  }

  /** What the grid holds between two distances. If it is "whole", the ceiling has measured it. */
  coverBetween(from: number, to: number): Cover {
    const { ceiling } = this;
    const lastColumn = ceiling.grid.columns - 1;
    const lastRow = ceiling.grid.rows - 1;
    const nearX = this.#start.x + (from - this.#from) * this.#xPerMeter;
    const nearY = this.#start.y + (from - this.#from) * this.#yPerMeter;
    const farX = nearX + (to - from) * this.#xPerMeter;
    const farY = nearY + (to - from) * this.#yPerMeter;
    const west = Math.floor(Math.min(nearX, farX) - this.#margin);
    const east = Math.ceil(Math.max(nearX, farX) + this.#margin);
    const south = Math.floor(Math.min(nearY, farY) - this.#margin);
    const north = Math.ceil(Math.max(nearY, farY) + this.#margin);

    if (Math.min(east, north, lastColumn - west, lastRow - south) < -SEAM_POSTS) return "none";
    // This also holds where a projection gives no position.
    if (!(Math.max(east - west, north - south) <= MOST_SQUARES)) return "mixed";
    if (Math.min(west, south, lastColumn - east, lastRow - north) >= 0) {
      ceiling.measure(west, south, east, north);
      if (!ceiling.mayHaveVoid) return "whole";
    }
    ceiling.measure(
      Math.max(0, west - SEAM_POSTS),
      Math.max(0, south - SEAM_POSTS),
      Math.min(lastColumn, east + SEAM_POSTS),
      Math.min(lastRow, north + SEAM_POSTS),
    );
    return ceiling.highest === -Infinity ? "none" : "mixed";
  }
}
