// Ground that is in an answer's range, but has no heights.
import { sectorOf } from "../analysis/viewshed/options.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import { covers } from "../elevation/heights.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import type { LatLon } from "../geo/latLon.ts";
import { destination } from "../geo/sphere.ts";
import type { Warn } from "../options/Option.ts";

/** A range with heights on less than this share of it earns a warning, even if the rest is only voids. */
const LEAST_SHARE = 0.75;
/** An area counted in fewer posts than this is too rough to compare with a circle's. */
const LEAST_POSTS = 400;
const KM_PER_DEGREE = 111.2;
/** About this many places are tried on the rims of all the sites together. */
const RIM_PLACES = 72;
const LEAST_RIM_PLACES = 8;
/** A range that only grazes the edge of the data lacks nothing that a map would show. */
const TRIED_RADIUS = 0.98;

/** The ground around some sites that a question is about. */
interface Range {
  readonly sites: readonly LatLon[];
  readonly radius: number;
  readonly innerRadius?: number;
  readonly sector?: readonly [number, number];
}

/** A result whose summary parts the km² that have heights in some ways, and gives a share of them. */
interface Result extends Lattice {
  readonly summary: { readonly area: { readonly share: number } };
}

/** Warns if an answer stops short of its range for want of heights. */
export function warnOfBareRange(result: Result, range: Range, terrain: Terrain, warn: Warn): void {
  const isMuch = isMuchBare(result, range);
  if (!isMuch && !passesEdgeOfData(range, terrain)) return;
  warn((spell) => {
    const orSea = terrain.recipe?.options.fillSea ? "" : `, or ${spell("fillSea")} if it is open sea`;
    return `${isMuch ? "Much" : "Part"} of the range has no heights, and is left out; add files that cover it${orSea}`;
  });
}

/** Whether the rim of any site's range lies partly beyond the data. */
export function passesEdgeOfData({ sites, radius, sector }: Range, terrain: Terrain): boolean {
  const { start, extent } = sectorOf(sector);
  const arc = TRIED_RADIUS * radius / 1000 / KM_PER_DEGREE;
  const length = Math.max(LEAST_RIM_PLACES, Math.floor(RIM_PLACES / sites.length / 4) * 4);
  const azimuths = Array.from({ length: length + 1 }, (_, step) => start + extent * step / length);
  return sites.some((site) => azimuths.some((azimuth) => !covers(terrain, destination(site, arc, azimuth))));
}

/** Whether the km² that have heights are far fewer than one site's range holds. */
function isMuchBare({ summary, latStep, lonStep }: Result, range: Range): boolean {
  const { share: _share, ...areas } = summary.area;
  const known = Object.values<number>(areas).reduce((sum, area) => sum + area);
  const outer = range.radius / 1000;
  const inner = (range.innerRadius ?? 0) / 1000;
  const whole = Math.PI * (outer * outer - inner * inner) * sectorOf(range.sector).extent / 360;
  const post = latStep * lonStep * KM_PER_DEGREE * KM_PER_DEGREE;
  return whole >= LEAST_POSTS * post && known < LEAST_SHARE * whole;
}
