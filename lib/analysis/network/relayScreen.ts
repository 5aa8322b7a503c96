// The first step of a search: a coverage map from each site gives every post's weakest margin, roughly.
import { isWithin, positionIn } from "../../elevation/gridHeight.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { radioCoverage } from "../radio/coverage.ts";
import { KNOWN, OUT_OF_RANGE, type ResultPostGrid, UNKNOWN } from "../resultStatus.ts";
import { postsWithin } from "./relayArea.ts";
import { mayBeSea, placeOfPost, type RelayEnd, type RelayTask } from "./relayTask.ts";

/** The weakest margin in decibels of a relay at each post. A post that is not searched is out of range. */
export interface Screen {
  readonly margins: ResultPostGrid;
  placeOf(post: number): LatLon;
  /** Whether a post is surely not the sea. */
  isLand(post: number): boolean;
}

/** Maps the weakest margin, both ways, between the sites and a relay. Only two maps are held at a time. */
export async function screenRelays(terrain: Terrain, task: RelayTask): Promise<Screen> {
  const { margins, waterLevel } = await marginsOf(terrain, task, 0);
  for (let index = 1; index < task.ends.length; index++) {
    keepWeaker(margins, (await marginsOf(terrain, task, index)).margins);
  }
  const heights = readPosts(terrain, margins);
  if (waterLevel !== undefined) leaveOut(margins, (post) => heights[post] < waterLevel);
  const allowed = task.within && postsWithin(margins, task.within);
  if (allowed) leaveOut(margins, (post) => !allowed.mask[post]);
  return {
    margins,
    placeOf: (post) => allowed?.standIns.get(post) ?? placeOfPost(margins, post),
    isLand: (post) => !mayBeSea(heights[post]),
  };
}

/** The weaker of the two margins between one site and a relay at each post. */
async function marginsOf(
  terrain: Terrain,
  { ends, equipment, height, radius, threads, onProgress }: RelayTask,
  index: number,
): Promise<{ margins: ResultPostGrid; waterLevel: number | undefined }> {
  const { posts, summary } = await radioCoverage(terrain, [ends[index].site], {
    ...equipment,
    targetHeight: height,
    targetAbove: "ground",
    radius,
    result: "power",
    threads,
    onProgress: (done, total) => onProgress?.(index * total + done, ends.length * total),
  });
  const needed = equipment.sensitivity + shortfallBack(ends[index], posts, height);
  for (let post = 0; post < posts.data.length; post++) posts.data[post] -= needed;
  return { margins: posts, waterLevel: summary.waterLevel };
}

/**
 * The decibels by which the way back to a site is the weaker. Antennas gain alike both ways, so only the two radios
 * differ, and one pair of exact links gives the figure for every post.
 */
function shortfallBack(end: RelayEnd, powers: ResultPostGrid, height: number): number {
  const { x, y } = positionIn(powers, end.site.at.lat, end.site.at.lon);
  const ownPost = Math.round(x) * powers.rows + Math.round(y);
  let strongest = -1;
  let most = -Infinity;
  for (let post = 0; post < powers.data.length; post++) {
    if (!(powers.data[post] > most) || post === ownPost) continue;
    strongest = post;
    most = powers.data[post];
  }
  if (strongest < 0) return 0;
  const [out, back] = end.linksWith(placeOfPost(powers, strongest), height);
  return Math.max(0, out.margin + out.loss - (back.margin + back.loss)) || 0;
}

/** Lowers each margin to that of the nearest post of another map. */
function keepWeaker(margins: ResultPostGrid, other: ResultPostGrid): void {
  const { data, status, west, south, lonStep, latStep, columns, rows } = margins;
  const otherRows = Int32Array.from(
    { length: rows },
    (_, row) => Math.round(positionIn(other, south + row * latStep, other.west).y),
  );
  for (let column = 0; column < columns; column++) {
    const x = Math.round(positionIn(other, other.south, west + column * lonStep).x);
    const hasColumn = isWithin(other, { x, y: 0 }, 0);
    for (let row = 0, post = column * rows; row < rows; row++, post++) {
      const y = otherRows[row];
      const otherPost = x * other.rows + y;
      const otherStatus = hasColumn && y >= 0 && y < other.rows ? other.status[otherPost] : OUT_OF_RANGE;
      if (otherStatus === KNOWN) {
        data[post] = Math.min(data[post], other.data[otherPost]);
      } else if (status[post] !== OUT_OF_RANGE) {
        data[post] = NaN;
        status[post] = otherStatus === UNKNOWN ? UNKNOWN : OUT_OF_RANGE;
      }
    }
  }
}

function leaveOut({ data, status }: ResultPostGrid, isLeftOut: (post: number) => boolean): void {
  for (let post = 0; post < data.length; post++) {
    if (!isLeftOut(post)) continue;
    data[post] = NaN;
    status[post] = OUT_OF_RANGE;
  }
}
