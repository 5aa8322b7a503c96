// Finds places for one repeater that joins some sites.
import type { Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { OUT_OF_RANGE, type ResultPostGrid, UNKNOWN } from "../resultStatus.ts";
import { squareKilometersOfPost } from "../viewshed/Tally.ts";
import { confirmRelays, type RankedPlace, separationOn } from "./relayConfirm.ts";
import { marginWith } from "./RelayJudge.ts";
import { screenRelays } from "./relayScreen.ts";
import type { Polygons, RelayEnd, RelayPlace, RelayTask } from "./relayTask.ts";

/** What a search found. */
export interface FoundRelays {
  /** The places that work, best first, with those on land before any at 0 m. */
  readonly places: readonly RelayPlace[];
  /** The least metres between them. */
  readonly separation: number;
  /** The weakest margin at each post. */
  readonly margins: ResultPostGrid;
  /** The km² that were searched, and of those, where a relay would work and where a void leaves that open. */
  readonly area: { readonly searched: number; readonly working: number; readonly unknown: number };
  /** If none works: the place that comes nearest. */
  readonly nearest?: RelayPlace;
  /** If none works: the tallest mast that was tried, in metres. */
  readonly tallestMast?: number;
  /** If none works: the lowest mast that was found to, and its place. */
  readonly mast?: RelayPlace & { readonly height: number };
}

/** The most places that are offered. */
const MAX_RELAYS = 5;
/** Masts are tried up to this many metres. */
const TALLEST_MAST = 100;
/** A taller mast is sought at this many of the best places for the mast that was asked, and as many for the tallest. */
const MAST_PLACES = 6;
/** A margin does not always grow with the mast, so heights rise by this factor until one works. */
const MAST_GROWTH = 1.5;
/** By default a relay may be this many times as far from a site as the farthest site is, and at least so many metres. */
const USUAL_REACH = { factor: 1.25, least: 10_000 };
/** A search reaches no more metres than this unless it is told to. */
const MAX_USUAL_RADIUS = 200_000;

/** A radius, in whole kilometres, that takes in all of some polygons, or else the ground between and around the sites. */
export function usualRadius(sites: readonly LatLon[], within: Polygons | undefined): number {
  const farthestOf = (places: readonly LatLon[]) =>
    places.reduce((most, place) => Math.max(most, ...sites.map((site) => Geodesic.between(site, place).length)), 0);
  const meters = within
    ? farthestOf(within.flatMap(([outer]) => outer))
    : Math.max(USUAL_REACH.least, USUAL_REACH.factor * farthestOf(sites));
  return Math.min(MAX_USUAL_RADIUS, 1000 * Math.ceil(meters / 1000));
}

/** Ranks places for a relay by the weakest of its links, both ways. If none works, it looks for a mast that would. */
export async function searchRelays(terrain: Terrain, task: RelayTask): Promise<FoundRelays> {
  const screen = await screenRelays(terrain, task);
  const ranked = confirmRelays(terrain, screen, task);
  const { margins } = screen;
  const places = ranked.filter(({ margin }) => margin >= 0).slice(0, MAX_RELAYS).map(plainPlace);
  const found = { places, separation: separationOn(margins), margins, area: areasOf(margins) };
  if (places.length > 0 || ranked.length === 0) return found;
  const nearest = plainPlace(ranked[0]);
  if (task.height >= TALLEST_MAST) return { ...found, nearest, tallestMast: task.height };

  // The best place for a tall mast may be far from the best for a low one.
  const tall = { ...task, height: TALLEST_MAST };
  const rankedIfTall = confirmRelays(terrain, await screenRelays(terrain, tall), tall);
  const mayHoldMast = ({ isLand }: RankedPlace) => isLand || !ranked[0].isLand;
  const candidates = [ranked, rankedIfTall].flatMap((each) => each.filter(mayHoldMast).slice(0, MAST_PLACES));
  const mast = lowestMast(task, candidates);
  return { ...found, nearest, tallestMast: TALLEST_MAST, ...mast && { mast } };
}

function plainPlace({ lat, lon, margin }: RankedPlace): RelayPlace {
  return { lat, lon, margin };
}

function lowestMast({ ends, height: asked }: RelayTask, candidates: readonly LatLon[]): FoundRelays["mast"] {
  const weakestAt = (place: LatLon, height: number) => Math.min(...ends.map((end) => marginWith(end, place, height)));
  let best: FoundRelays["mast"];
  for (const { lat, lon } of candidates) {
    const height = mastThatWorks(ends, { lat, lon }, Math.floor(asked), best ? best.height - 1 : TALLEST_MAST);
    if (height !== undefined) best = { lat, lon, height, margin: weakestAt({ lat, lon }, height) };
  }
  return best;
}

/** Whole metres, above one height and up to another, at which a relay works and a metre less does not. */
function mastThatWorks(ends: readonly RelayEnd[], place: LatLon, above: number, most: number): number | undefined {
  const works = (height: number) => ends.every((end) => marginWith(end, place, height) >= 0);
  let high = above;
  let low: number;
  do {
    if (high >= most) return undefined;
    low = high;
    high = Math.min(most, Math.floor(low * MAST_GROWTH) + 1);
  } while (!works(high));
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (works(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function areasOf(margins: ResultPostGrid): FoundRelays["area"] {
  const { data, status, rows } = margins;
  const rowAreas = Array.from({ length: rows }, (_, row) => squareKilometersOfPost(margins, row));
  const area = { searched: 0, working: 0, unknown: 0 };
  for (let post = 0; post < data.length; post++) {
    const postArea = rowAreas[post % rows];
    if (status[post] !== OUT_OF_RANGE) area.searched += postArea;
    if (status[post] === UNKNOWN) area.unknown += postArea;
    if (data[post] >= 0) area.working += postArea;
  }
  return area;
}
