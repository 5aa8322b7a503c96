import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { positionIn } from "../../elevation/gridHeight.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { GroundPiece } from "../ground/GroundPiece.ts";
import { type Leg, walkGround } from "../ground/walkGround.ts";
import { Ceiling } from "./Ceiling.ts";
import { Track } from "./Track.ts";

/** What is sought along a ray. Distances are metres along it. */
export interface Seeker {
  /** Whether it wants the ground between two distances, which has no void and lies under a measured ceiling. */
  wants(ceiling: Ceiling, from: number, to: number): boolean;
  /** Takes some ground. It may be given more than it wants, and some of it twice. */
  take(pieces: GroundPiece[]): void;
  /** Takes a stretch that has no heights. */
  takeGap?(from: number, to: number): void;
}

/** A ray is halved until its stretches are no longer than this many metres, and then they are walked. */
const WALK_METERS = 125;
/** A span is nearly straight in any grid, if it is no longer than this and turns through no more longitude. */
const SPAN = { meters: 16_000, degrees: 1 };
/** A span that meets more grids than this is halved, down to so many metres. */
const CROWD = { grids: 4, meters: 1000 };
/** Before a stretch is walked, parts of it that are about so many posts long are tried against their own posts. */
const LEAST_POSTS = 2;

/**
 * Walks the ground along rays, and passes over whatever a pyramid shows to be of no interest. Every ray of one length is
 * cut at the same distances, so what is passed over never changes the pieces that are walked.
 */
export class RaySearch {
  readonly #terrain: Terrain;
  readonly #ceilings = new WeakMap<PostGrid, Ceiling>();

  constructor(terrain: Terrain) {
    this.#terrain = terrain;
  }

  /** Shows a seeker what it wants along a leg. The ground at the `likeliest` distance, if one is given, comes first. */
  search(leg: Leg, seeker: Seeker, likeliest?: number): void {
    const walk = (from: number, to: number) =>
      seeker.take(walkGround(this.#terrain, { line: leg.line, length: to }, from));
    const first = likeliest === undefined ? undefined : stretchAround(likeliest, leg.length);
    if (first) walk(first.from, first.to);

    const searchStretch = (tracks: readonly Track[] | undefined, from: number, to: number): void => {
      const holder = tracks ? holderOf(tracks, from, to) : "mixed";
      if (holder === "none") return seeker.takeGap?.(from, to);
      if (holder !== "mixed" && !seeker.wants(holder.ceiling, from, to)) return;
      if (to - from > WALK_METERS) {
        searchStretch(tracks, from, (from + to) / 2);
        searchStretch(tracks, (from + to) / 2, to);
      } else if (from !== first?.from && (holder === "mixed" || wantsPart(seeker, holder, from, to))) walk(from, to);
    };

    const searchSpan = (from: number, to: number, start: LatLon, end: LatLon): void => {
      const halfway = (from + to) / 2;
      const middle = leg.line.at(halfway);
      const tracks = this.#tracksOf(from, to, [start, middle, end]);
      if (tracks || to - from <= WALK_METERS) return searchStretch(tracks, from, to);
      searchSpan(from, halfway, start, middle);
      searchSpan(halfway, to, middle, end);
    };
    searchSpan(0, leg.length, leg.line.at(0), leg.line.at(leg.length));
  }

  /** A span's track in each grid that it comes near, best first; undefined if it should be halved. */
  #tracksOf(from: number, to: number, places: readonly LatLon[]): Track[] | undefined {
    if (to - from > SPAN.meters) return undefined;
    const box = boxAround(places);
    if (box.east - box.west > SPAN.degrees) return undefined;
    const grids = this.#terrain.gridsIn(box);
    if (grids.length > CROWD.grids && to - from > CROWD.meters) return undefined;
    return grids.map((outer) => {
      const grid = outer.projected?.grid ?? outer;
      const positions = places.map((place) => {
        const { lat, lon } = onSurface(outer, place.lat, place.lon);
        return positionIn(grid, lat, lon);
      });
      if (!this.#ceilings.has(grid)) this.#ceilings.set(grid, new Ceiling(grid));
      return new Track(this.#ceilings.get(grid)!, from, to, positions);
    });
  }
}

/** The track whose grid alone makes the ground between two distances, if there is one. */
function holderOf(tracks: readonly Track[], from: number, to: number): Track | "none" | "mixed" {
  for (const track of tracks) {
    const cover = track.coverBetween(from, to);
    if (cover !== "none") return cover === "whole" ? track : cover;
  }
  return "none";
}

/** Whether a stretch that is wanted as a whole is still wanted when it is looked at closely. */
function wantsPart(seeker: Seeker, track: Track, from: number, to: number): boolean {
  if (to - from <= LEAST_POSTS * track.spacing) return true;
  const halfway = (from + to) / 2;
  return wantsHalf(seeker, track, from, halfway) || wantsHalf(seeker, track, halfway, to);
}

function wantsHalf(seeker: Seeker, track: Track, from: number, to: number): boolean {
  if (track.coverBetween(from, to) !== "whole") return true;
  return seeker.wants(track.ceiling, from, to) && wantsPart(seeker, track, from, to);
}

/** The stretch that halving a ray leaves around a distance. */
function stretchAround(distance: number, length: number): { from: number; to: number } {
  let [from, to] = [0, length];
  while (to - from > WALK_METERS) {
    if (distance < (from + to) / 2) to = (from + to) / 2;
    else from = (from + to) / 2;
  }
  return { from, to };
}

/** The box around a span, from its start, its middle and its end, with room for its bend. */
function boxAround([start, middle, end]: readonly LatLon[]): Bounds {
  const middleLon = nearTurn(middle.lon, start.lon);
  const endLon = nearTurn(end.lon, middleLon);
  const lonBend = Math.abs(start.lon + endLon - 2 * middleLon);
  const latBend = Math.abs(start.lat + end.lat - 2 * middle.lat);
  return {
    west: Math.min(start.lon, endLon) - lonBend,
    south: Math.max(-90, Math.min(start.lat, end.lat) - latBend),
    east: Math.max(start.lon, endLon) + lonBend,
    north: Math.min(90, Math.max(start.lat, end.lat) + latBend),
  };
}
