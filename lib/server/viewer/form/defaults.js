// First values that suit the data, for the options that must have one.
import { EQUATOR_METRES } from "./units.js";

const USUAL_RADIUS = 10_000;
/** A first radius holds about so many posts: enough to show something, and few enough to be answered at once. */
const POSTS_IN_RADIUS = { least: 30, most: 1500 };
const ROUND_RADII = [5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000];

/**
 * The first value of a required option, by its name. A tool's own hints come before these.
 * @param {import("../server.js").TileSet} tileSet
 * @returns {Partial<Record<string, string>>}
 */
export function requiredDefaults(tileSet) {
  return { radius: `${firstRadius(tileSet) / 1000}km`, frequency: "900" };
}

/**
 * A round radius in metres that stays within a small survey, and suits the spacing of its posts.
 * @param {Pick<import("../server.js").TileSet, "bounds" | "maxzoom" | "tileSize">} tileSet
 */
export function firstRadius({ bounds: [west, south, east, north], maxzoom, tileSize }) {
  // deno-lint-ignore hypso/exact-math -- This only chooses what a field holds at first.
  const parallel = EQUATOR_METRES * Math.cos((south + north) / 2 * Math.PI / 180);
  // At the last zoom, a pixel is about a post.
  const spacing = parallel / (tileSize * (1 << maxzoom));
  const longerSide = Math.max(parallel * (east - west), EQUATOR_METRES * (north - south)) / 360;
  const wanted = Math.max(
    Math.min(USUAL_RADIUS, 0.6 * longerSide, POSTS_IN_RADIUS.most * spacing),
    POSTS_IN_RADIUS.least * spacing,
  );
  return ROUND_RADII.findLast((radius) => radius <= wanted) ?? ROUND_RADII[0];
}
