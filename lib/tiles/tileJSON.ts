import { checkInteger } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { escapeMarkup } from "../base/text.ts";
import { styleNamed } from "../drawing/relief/styles.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { unlessDamaged } from "../elevation/range.ts";
import { isWorldwide, localFootprints } from "../elevation/worldwide.ts";
import { type Bounds, boundsAt, centerOf, lonSpan, normalizeBounds, overlapOf, WORLD } from "../geo/bounds.ts";
import { MAX_LATITUDE, MAX_ZOOM } from "../geo/tileGrid.ts";
import { clamp, cos, log, RADIANS } from "../math/mod.ts";
import type { Stage } from "../scene/Stage.ts";

/** The description of a tile set, as TileJSON 3.0.0. */
export interface TileJSON {
  /** Always "3.0.0". */
  readonly tilejson: string;
  /** What the set is called. */
  readonly name: string;
  /** "Hypso" in a set that was written to files, by which it is known whatever it is called. */
  readonly generator?: string;
  /** The template of the tiles' addresses. */
  readonly tiles: readonly string[];
  /** Always "xyz". */
  readonly scheme: string;
  /** The first zoom. */
  readonly minzoom: number;
  /** The last zoom. */
  readonly maxzoom: number;
  /** West, south, east and north. TileJSON cannot cross the dateline, so a set that does claims every longitude. */
  readonly bounds: readonly number[];
  /** Longitude, latitude and zoom. */
  readonly center: readonly number[];
  /** 256 or 512. */
  readonly tileSize: number;
  /** How heights are coded, in MapLibre's words, if they are. */
  readonly encoding?: "terrarium" | "mapbox";
  /** Whom a map that shows the tiles must credit, as HTML. */
  readonly attribution?: string;
}

/** The least numbers of zooms that a set has by default, before and after the one at which a tile holds its data. */
export interface ZoomSpread {
  readonly out: number;
  readonly in: number;
}

/** The generator of every set, and the name of one that has no other. */
export const HYPSO = "Hypso";

const TEMPLATE = "{z}/{x}/{y}.png";
/** A zoom whose pixels are coarser than the posts by less than this part of a zoom is deep enough. */
const ZOOM_SLACK = 0.25;
/** The most cells that are opened to learn the spacing of their posts. */
const SAMPLED_CELLS = 256;
const SAMPLED_REMOTE_FILES = 4;
/** A scene without terrain is treated as having this many posts across. */
const NOMINAL_POSTS = 4096;

/** A description whose tiles are served under an address, if one is given. */
export function servedAt<Described extends TileJSON>(described: Described, url: string | undefined): Described {
  return url === undefined ? described : { ...described, tiles: [url.replace(/\/*$/, "/") + TEMPLATE] };
}

/** A description under a name. */
export function named<Described extends TileJSON>(described: Described, name: string): Described {
  if (typeof name !== "string" || name.trim() === "") {
    throw new OptionError("Cannot give tiles an empty name: write some words, or leave it out", { option: "name" });
  }
  return { ...described, name, generator: HYPSO };
}

/** Returns a tile size that is possible. */
export function checkTileSize(size = 256): number {
  if (size === 256 || size === 512) return size;
  throw new OptionError(`Cannot use tile size ${size}: it must be 256 or 512`);
}

/** Describes the tiles of a scene. By default they run from where one holds all the data to where a pixel is a post. */
export function describeTiles(
  stage: Stage,
  tileSize: number,
  options: { zoom?: number | readonly [number, number]; bounds?: Bounds; spread?: ZoomSpread },
): TileJSON {
  const bounds = normalizeBounds(options.bounds ?? stage.bounds ?? WORLD);
  const center = centerOf(bounds);
  // Mercator stretches a degree of latitude by the inverse of this.
  const shrink = cos(clamp(center.lat, -80, 80) * RADIANS);
  const overview = Math.floor(zoomForTileOf(Math.max(lonSpan(bounds), (bounds.north - bounds.south) / shrink)));
  let { zoom } = options;
  if (zoom === undefined) {
    const detail = Math.ceil(zoomForTileOf(finestStep(stage, bounds) * tileSize / shrink) - ZOOM_SLACK);
    const { spread = { out: 0, in: 0 } } = options;
    zoom = [Math.max(overview - spread.out, 0), clamp(overview + spread.in, detail, MAX_ZOOM)];
  }
  const [minzoom, maxzoom] = checkZooms(zoom);
  const south = onMap(bounds.south);
  const north = onMap(bounds.north);
  const [terrain] = stage.built.terrains;
  const encoding = terrain && styleNamed(terrain.style).encoding;
  const attribution = stage.credits.map(({ text }) => escapeMarkup(text)).join(" | ");
  return {
    tilejson: "3.0.0",
    name: HYPSO,
    tiles: [TEMPLATE],
    scheme: "xyz",
    minzoom,
    maxzoom,
    bounds: bounds.west > bounds.east ? [-180, south, 180, north] : [bounds.west, south, bounds.east, north],
    center: [center.lon, onMap(center.lat), clamp(overview + 1, minzoom, maxzoom)],
    tileSize,
    ...encoding && { encoding },
    ...attribution && { attribution },
  };
}

/** The zoom, not rounded, at which a tile spans some degrees of longitude. */
function zoomForTileOf(degrees: number): number {
  return clamp(log(360 / degrees) / Math.LN2, 0, MAX_ZOOM);
}

function checkZooms(zoom: number | readonly [number, number]): [first: number, last: number] {
  const given = typeof zoom === "number" ? [zoom, zoom] : zoom;
  const [first, last] = given.map((each) => checkInteger("zoom", each, 0, MAX_ZOOM));
  if (first > last) throw new OptionError(`Cannot use zooms ${first}-${last}: the lower comes first`);
  return [first, last];
}

function onMap(lat: number): number {
  return clamp(lat, -MAX_LATITUDE, MAX_LATITUDE);
}

/** An even sample of a source's footprints. Of files that must be fetched, a few of the smallest in the set's box. */
function sampledFootprints(source: ElevationSource, bounds: Bounds): Bounds[] {
  const footprints = localFootprints(source.footprints);
  if (!source.expect) {
    const every = Math.ceil(footprints.length / SAMPLED_CELLS);
    return footprints.filter((_, i) => i % every === 0);
  }
  const height = ({ south, north }: Bounds) => north - south;
  const smallestFirst = footprints.toSorted((a, b) => height(a) - height(b));
  return smallestFirst.flatMap((footprint) => overlapOf(footprint, bounds) ?? []).slice(0, SAMPLED_REMOTE_FILES);
}

/** The finest step of latitude among a sample of the cells; without terrain, a step that gives a few zooms. */
function finestStep({ built }: Stage, bounds: Bounds): number {
  let step = Infinity;
  for (const { source } of built.terrains) {
    for (const { usualStep } of source.footprints.filter(isWorldwide)) step = Math.min(step, usualStep);
    const samples = sampledFootprints(source, bounds).map((footprint) => boundsAt(centerOf(footprint)));
    for (const sample of samples) source.expect?.(sample);
    for (const sample of samples) {
      unlessDamaged(() => {
        for (const grid of source.gridsIn(sample)) step = Math.min(step, grid.latStep);
      });
    }
  }
  return step < Infinity ? step : Math.max(lonSpan(bounds), bounds.north - bounds.south) / NOMINAL_POSTS;
}
