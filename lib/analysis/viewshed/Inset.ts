import { hypot } from "../../math/mod.ts";
import { outlineOf, placeOn, positionOn, postSize } from "../ground/Frame.ts";
import type { HeightWindow } from "../ground/HeightWindow.ts";
import { PostMesh } from "../ground/PostMesh.ts";
import { INSET_MARGIN } from "./layout.ts";

/** A post of the base that lies on an inset. */
export interface SharedPost {
  /** Its index in the base, and that of the inset's nearest post. */
  readonly coarse: number;
  readonly fine: number;
  /** Its height while the base is swept. */
  readonly swept: number;
}

/** The base's ground under an inset is sunk to this height, where it hides nothing. */
export const SUNKEN = -12_000;

/** How far inside an inset the base is sunk, and how far inside it the inset gives the result, in the base's diagonals. */
const DEPTHS = { sunken: 0.5, owned: INSET_MARGIN - 1 };

/** A fine window inside a coarse one, the base, and how their posts correspond. */
export class Inset {
  readonly window: HeightWindow;
  readonly shared: readonly SharedPost[];
  /** The posts of the base whose squares the inset answers for. */
  readonly owned: ReadonlySet<number>;
  /** Gives the base's columns and rows for the inset's posts. */
  readonly inBase: PostMesh;
  /** For each post of the inset, 1 if it lies in one of those squares. */
  readonly answers: Uint8Array;

  /** `taken` holds the posts of the base that other insets own. */
  constructor(window: HeightWindow, base: HeightWindow, taken: (post: number) => boolean) {
    this.window = window;
    this.inBase = new PostMesh(window.lattice, (place) => positionOn(base.lattice, place));
    const posts = postsOnInset(window, base);
    const owned = posts.filter(({ coarse, depth }) => depth >= DEPTHS.owned && !taken(coarse));
    this.owned = new Set(owned.map(({ coarse }) => coarse));
    this.answers = new Uint8Array(window.heights.length);
    const voids = this.#survey(base.lattice.rows);
    const { heights } = base;
    this.shared = posts.map(({ coarse, fine, depth }) => {
      // The base alone tracks what voids leave unknown, so it keeps those of the inset.
      const sunken = voids.has(coarse) ? NaN : SUNKEN;
      return { coarse, fine, swept: depth >= DEPTHS.sunken ? sunken : heights[coarse] };
    });
  }

  /** Fills `answers`, and returns the posts of the base in whose squares the inset has a void. */
  #survey(baseRows: number): Set<number> {
    const { heights, lattice: { columns, rows } } = this.window;
    const { xs, ys } = this.inBase;
    const voids = new Set<number>();
    for (let column = 0; column < columns; column++) {
      this.inBase.visit(column);
      for (let row = 0, last = NaN, isOwned = false; row < rows; row++) {
        const y = Math.round(ys[row]);
        const coarse = y >= 0 && y < baseRows ? Math.round(xs[row]) * baseRows + y : -1;
        if (coarse !== last) isOwned = this.owned.has(coarse);
        last = coarse;
        if (isOwned) this.answers[column * rows + row] = 1;
        if (Number.isNaN(heights[column * rows + row])) voids.add(coarse);
      }
    }
    return voids;
  }
}

/** The base's posts on an inset, each with its distance from the inset's edge, in the base's diagonals. */
function postsOnInset({ lattice: inset }: HeightWindow, { lattice: base }: HeightWindow) {
  const coarseSize = postSize(base);
  const diagonal = hypot(coarseSize.across, coarseSize.up);
  const { across, up } = postSize(inset);
  const outline = outlineOf(inset).map((place) => positionOn(base, place));
  const columns = spanOf(outline.map(({ x }) => x), base.columns);
  const rows = spanOf(outline.map(({ y }) => y), base.rows);
  const posts: { coarse: number; fine: number; depth: number }[] = [];
  for (let column = columns.first; column <= columns.last; column++) {
    for (let row = rows.first; row <= rows.last; row++) {
      const position = positionOn(inset, placeOn(base, column, row));
      const x = Math.round(position.x);
      const y = Math.round(position.y);
      const meters = Math.min(across * Math.min(x, inset.columns - 1 - x), up * Math.min(y, inset.rows - 1 - y));
      if (meters >= 0) {
        posts.push({ coarse: column * base.rows + row, fine: x * inset.rows + y, depth: meters / diagonal });
      }
    }
  }
  return posts;
}

function spanOf(positions: readonly number[], count: number): { first: number; last: number } {
  return {
    first: Math.max(0, Math.floor(Math.min(...positions))),
    last: Math.min(count - 1, Math.ceil(Math.max(...positions))),
  };
}
