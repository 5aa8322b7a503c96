// The second step of a search: exact links judge the most promising posts, and then the posts around the best of them.
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { rowSpacing } from "../radio/mapGround.ts";
import { KNOWN, OUT_OF_RANGE, type ResultPostGrid, UNKNOWN } from "../resultStatus.ts";
import { type JudgedPost, RelayJudge } from "./RelayJudge.ts";
import type { Screen } from "./relayScreen.ts";
import type { RelayPlace, RelayTask } from "./relayTask.ts";

/** This many of the screen's best posts are judged, and as many more that are each the best of their block. */
const SHORTLIST = 32;
/** From this many distinct places the search climbs to a better neighbour, for at most so many steps. */
const CLIMBS = { count: 6, steps: 12 };
/** Places are distinct if they are this many metres apart, and this many posts. */
const SEPARATION = { meters: 500, posts: 4 };

/** A place that was confirmed, and whether it is surely not the sea. */
export interface RankedPlace extends RelayPlace {
  readonly isLand: boolean;
}

type PostFilter = (post: number) => boolean;

/** The least metres between two places that are offered. */
export function separationOn(margins: ResultPostGrid): number {
  return Math.max(SEPARATION.meters, SEPARATION.posts * rowSpacing(margins, margins.south));
}

/**
 * The best distinct places: those that work and then the rest, each with land first and then by margin. Each post that
 * is judged gets its exact margin.
 */
export function confirmRelays(terrain: Terrain, { margins, placeOf, isLand }: Screen, task: RelayTask): RankedPlace[] {
  const separation = separationOn(margins);
  const judge = new RelayJudge(terrain, task, placeOf);
  const blockSide = Math.ceil(separation / rowSpacing(margins, margins.south));
  // Paths over the sea are clear, so in one list its posts would crowd out those on land.
  for (const isWanted of [isLand, (post: number) => !isLand(post)]) {
    const shortlist = [...bestOfBlocks(margins, 1, isWanted), ...bestOfBlocks(margins, blockSide, isWanted)]
      .map((post) => judge.inFull(post));
    const starts = distinct(byMargin(shortlist), separation).slice(0, CLIMBS.count);
    for (const start of starts) climb(start, margins, judge, isWanted);
  }

  const judged = judge.judged();
  for (const { post, margin } of judged) {
    margins.data[post] = margin;
    margins.status[post] = Number.isNaN(margin) ? UNKNOWN : KNOWN;
  }
  const ranked = byMargin(judged)
    .map(({ lat, lon, margin, post }) => ({ lat, lon, margin, isLand: isLand(post) }))
    .sort((a, b) => Number(b.margin >= 0) - Number(a.margin >= 0) || Number(b.isLand) - Number(a.isLand));
  return distinct(ranked, separation);
}

/** The best posts, best first, with at most one from each square block of some posts a side. */
function bestOfBlocks({ data, columns, rows }: ResultPostGrid, side: number, isWanted: PostFilter): number[] {
  const best: number[] = [];
  let toBeat = -Infinity;
  for (let left = 0; left < columns; left += side) {
    const right = Math.min(columns, left + side);
    for (let bottom = 0; bottom < rows; bottom += side) {
      const top = Math.min(rows, bottom + side);
      let winner = -1;
      let most = toBeat;
      for (let column = left; column < right; column++) {
        for (let post = column * rows + bottom; post < column * rows + top; post++) {
          if (!(data[post] > most) || !isWanted(post)) continue;
          winner = post;
          most = data[post];
        }
      }
      if (winner < 0) continue;
      best.splice(best.findLastIndex((post) => data[post] >= most) + 1, 0, winner);
      if (best.length > SHORTLIST) best.pop();
      if (best.length === SHORTLIST) toBeat = data[best[SHORTLIST - 1]];
    }
  }
  return best;
}

function climb(start: JudgedPost, margins: ResultPostGrid, judge: RelayJudge, isWanted: PostFilter): void {
  let here = start;
  for (let step = 0; step < CLIMBS.steps; step++) {
    const neighbours = neighboursOf(here.post, margins).filter(isWanted);
    const next = neighbours.reduce((best, post) => judge.ifBetter(post, best) ?? best, here);
    if (next === here) return;
    here = next;
  }
}

/** The searched posts among the eight around one. */
function neighboursOf(post: number, { columns, rows, status }: ResultPostGrid): number[] {
  const beside = (index: number, count: number) => [index - 1, index, index + 1].filter((i) => i >= 0 && i < count);
  return beside(Math.floor(post / rows), columns)
    .flatMap((column) => beside(post % rows, rows).map((row) => column * rows + row))
    .filter((each) => each !== post && status[each] !== OUT_OF_RANGE);
}

/** The places that have a margin, best first. */
function byMargin(places: readonly JudgedPost[]): JudgedPost[] {
  return places.filter(({ margin }) => !Number.isNaN(margin)).sort((a, b) => b.margin - a.margin);
}

/** Some places in their order, without any that is too near an earlier one. */
function distinct<Place extends RelayPlace>(ranked: readonly Place[], separation: number): Place[] {
  const kept: Place[] = [];
  for (const place of ranked) {
    if (kept.every((better) => Geodesic.between(better, place).length >= separation)) kept.push(place);
  }
  return kept;
}
