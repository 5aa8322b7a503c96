// From a tile set to a source of heights: which zooms are read, over which ground, and what the set declares.
import { OptionError } from "../../base/OptionError.ts";
import { isURL } from "../../base/paths.ts";
import { formatNumber } from "../../base/text.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import { gridIfNear } from "../../elevation/lattice.ts";
import { projectedGrid, unitsPerDegreeOf } from "../../elevation/projectedGrid.ts";
import { type Bounds, boundsAt, centerOf, intersects, normalizeBounds, overlapOf } from "../../geo/bounds.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { flipRow, MAX_LATITUDE, MAX_ZOOM, type Tile, tileID, worldBoxes } from "../../geo/tileGrid.ts";
import { statIfPermitted } from "../../io/files.ts";
import type { Network } from "../../io/http/Network.ts";
import { clamp, powerOfTwo } from "../../math/mod.ts";
import { ASSUMED, type CellSet, METRE } from "../declarations/HeightFile.ts";
import { systemOf } from "../placement/systems.ts";
import { titleOf } from "./encodings.ts";
import { openTileSet } from "./openTileSet.ts";
import { spacingIn, TileHeights } from "./TileHeights.ts";
import { isWebP, loadDecoders } from "./tileImage.ts";
import { TilePyramid } from "./TilePyramid.ts";
import { boundsOfRange, type TileSet, tileSetError } from "./TileSet.ts";
import { zoomGrid } from "./zoomGrid.ts";

/** For a set that states no greatest zoom. World-wide sets are whole to here, with posts about as close as SRTM's. */
const USUAL_ZOOM = 12;
/** An area no taller than this is one place. */
const POINT_DEGREES = 1e-6;
const WHOLE_MAP: Bounds = { west: -180, south: -MAX_LATITUDE, east: 180, north: MAX_LATITUDE };

/** An open set, and how it is read. All the sources that are made from it share this. */
interface Reading {
  readonly tiles: TileHeights;
  readonly zoom: number;
  readonly bounds: Bounds;
  readonly system: CoordinateSystem;
  readonly metadata: ElevationSource["metadata"];
  readonly cache: CellCache;
  /** Undefined for tiles on disk. */
  readonly network: Network | undefined;
  readonly onZero: (() => void) | undefined;
  /** The least zoom, which is not known of a bare template until a tile has been found. */
  minZoom: number | undefined;
}

type Correction = Parameters<NonNullable<CellSet["corrected"]>>[1];

/** Opens terrain tiles, and reads one of them to learn their size and to refuse what is not heights. */
export async function readTerrainTiles(input: string, cache: CellCache): Promise<CellSet> {
  const options = cache.given;
  const set = await openTileSet(input, cache);
  const { name, facts } = set;
  const zoom = zoomToRead(set, options.sourceZoom);
  const bounds = boundsToRead(set, zoom);
  const sample = sampleOf(set, bounds, zoom);
  const decoders = await loadDecoders(sample ? isWebP(set.read(sample) ?? new Uint8Array(0)) : !/\.png$/i.test(name));
  const tiles = new TileHeights(set, decoders, options.sourceEncoding, cache.options.onWarning);
  if (sample) tiles.read(sample);
  if (facts.maxZoom === undefined && options.sourceZoom === undefined) {
    tiles.warn(`it states no greatest zoom, so zoom ${zoom} is read; if it has finer tiles, give --source-zoom`);
  }
  const crs = await systemOf({ text: "EPSG:3857", from: "the format" });
  const reading: Reading = {
    tiles,
    zoom,
    bounds,
    system: crs.system!,
    network: set.expect && await cache.network(),
    metadata: metadataOf(input, set),
    cache,
    onZero: zeroWarner(tiles),
    minZoom: facts.minZoom ?? sample?.z,
  };
  return {
    kind: "cells",
    path: name,
    declared: { crs, unit: { value: METRE, from: "the format" }, above: { value: "sea", from: ASSUMED } },
    cells: [sourceOf(reading, 1)],
    corrected: (scale, correct) => sourceOf(reading, scale, correct),
    summary: () => summaryOf(reading),
  };
}

function metadataOf(input: string, { facts }: TileSet): ElevationSource["metadata"] {
  return {
    files: !isURL(input) && statIfPermitted(input)?.isFile ? [input] : [],
    decisions: [],
    ...facts.attribution && { credits: [{ text: facts.attribution }] },
  };
}

/** The set as a source. Its one grid is made once a tile has told their size. */
function sourceOf(reading: Reading, scale: number, correct?: Correction): ElevationSource {
  const { tiles, bounds, metadata, network } = reading;
  let grid: PostGrid | undefined;
  return {
    footprints: [bounds],
    metadata,
    gridsIn(area) {
      if (tiles.size === undefined && intersects(area, bounds)) readFirstTile(reading, area);
      if (tiles.size === undefined) return [];
      grid ??= gridOf(reading, scale, correct);
      return gridIfNear(grid, area);
    },
    // There is nothing more to open, but only a source that takes this hint is told which posts will be read.
    ...network && { expect() {}, settled: () => network.settled() },
  };
}

/** A bare template may cover any small part of the world, and only the first question tells where to look. */
function readFirstTile(reading: Reading, area: Bounds): void {
  const { tiles, bounds, zoom } = reading;
  const found = lowestTileAt(tiles.set, placesIn(overlapOf(area, bounds) ?? area), zoom);
  if (!found) {
    // Maps sample the middle of each footprint, whatever they show, and a set need have nothing there.
    if (intersects(area, boundsAt(centerOf(bounds))) && area.north - area.south < POINT_DEGREES) return;
    const { lat, lon } = centerOf(area);
    const place = `${formatNumber(lat, 4)},${formatNumber(lon, 4)}`;
    throw tileSetError(
      tiles.set.name,
      `it has no tile at ${place} up to zoom ${zoom}; check the address, or give --source-zoom`,
    );
  }
  tiles.read(found);
  reading.minZoom ??= found.z;
}

/** The zoom that is read, with the lower ones as its overviews. */
function gridOf(reading: Reading, scale: number, correct: Correction = (own) => own): PostGrid {
  const { tiles, zoom, bounds, system } = reading;
  const size = tiles.size!;
  const lowest = Math.min(reading.minZoom!, zoom);
  const unitsPerDegree = unitsPerDegreeOf(system);
  const setup = {
    pyramid: new TilePyramid(tiles, size, lowest),
    size,
    box: worldBoxes(bounds)[0],
    isPadded: tiles.set.facts.isOwn ?? false,
    onZero: reading.onZero,
    isRemote: Boolean(reading.network),
    scale,
    unitsPerDegree,
    cache: reading.cache.columns,
  };
  const overviews = Array.from({ length: zoom - lowest }, (_, i) => zoomGrid(zoom - 1 - i, setup));
  const posts = { system, unitsPerDegree, grid: { ...zoomGrid(zoom, setup), overviews } };
  return projectedGrid({ ...posts, grid: correct(posts.grid, posts) }, bounds);
}

function summaryOf({ tiles, zoom, bounds, minZoom = 0 }: Reading): string {
  const { set, size, format, encoding } = tiles;
  const { maxZoom } = set.facts;
  const spacing = size && formatNumber(spacingIn(tileAt(centerOf(bounds), zoom), size), 1);
  return [
    `${encoding ? titleOf(encoding) : "terrain"} tiles from ${set.container}`,
    size && `${format} of ${size} pixels`,
    maxZoom === undefined ? "no greatest zoom stated" : `zooms ${minZoom} to ${maxZoom}`,
    `read at zoom ${zoom}`,
    spacing && `${spacing} m apart in the middle`,
  ].filter(Boolean).join(", ");
}

/** Hypso's tiles hold 0 m for a void as for the sea, and a set that does not describe itself may be Hypso's. */
function zeroWarner(tiles: TileHeights): (() => void) | undefined {
  const { isOwn, bounds } = tiles.set.facts;
  if (!isOwn && bounds) return undefined;
  const doubt = isOwn
    ? "Hypso wrote 0 m wherever it had no height; where that matters, give the files that the tiles were made from"
    : "a set with no stated bounds may be padded with 0 m; give its TileJSON if it has one";
  let hasWarned = false;
  return () => {
    if (!hasWarned) tiles.warn(`heights of exactly 0 m in the tiles read may be voids, since ${doubt}`);
    hasWarned = true;
  };
}

function zoomToRead({ name, facts }: TileSet, asked: number | undefined): number {
  const { minZoom = 0, maxZoom = MAX_ZOOM } = facts;
  if (!(minZoom >= 0 && minZoom <= maxZoom && maxZoom <= MAX_ZOOM && Number.isInteger(maxZoom))) {
    throw tileSetError(name, `its zooms are ${minZoom} to ${maxZoom}; they must rise, from 0 to at most ${MAX_ZOOM}`);
  }
  if (asked === undefined) return facts.maxZoom ?? Math.max(minZoom, USUAL_ZOOM);
  if (asked >= minZoom && asked <= maxZoom) return asked;
  throw new OptionError(
    (spell) => `Cannot use ${spell("sourceZoom")} ${asked}: "${name}" has zooms ${minZoom} to ${maxZoom}`,
    { option: "sourceZoom" },
  );
}

/** The stated bounds, or else those of the tiles. A set that crosses the dateline takes every longitude. */
function boundsToRead(set: TileSet, zoom: number): Bounds {
  const range = set.facts.bounds ? undefined : set.rangeAt?.(zoom);
  const box = normalizeBounds(set.facts.bounds ?? (range ? boundsOfRange(range) : WHOLE_MAP));
  const [south, north] = [box.south, box.north].map((lat) => clamp(lat, -MAX_LATITUDE, MAX_LATITUDE));
  if (!(south < north)) throw tileSetError(set.name, "its bounds are off the map, which ends at 85.05°");
  return box.west < box.east ? { ...box, south, north } : { ...WHOLE_MAP, south, north };
}

/** A tile that the set has, unless it is a template that gives no hint of where. */
function sampleOf(set: TileSet, bounds: Bounds, zoom: number): Tile | undefined {
  if (set.anyTile) {
    const tile = set.anyTile();
    if (!tile) throw tileSetError(set.name, "it has no tiles");
    const { z, x, y } = tile;
    const isPlaced = [x, y].every((index) => index >= 0 && index < powerOfTwo(z));
    if (!isPlaced) {
      throw tileSetError(set.name, `tile ${z}/${x}/${y} is off the map; only tiles on Web Mercator are read`);
    }
    const mirrored = { z, x, y: flipRow(z, y) };
    if (touches(tile, bounds) || !touches(mirrored, bounds)) return tile;
    throw tileSetError(
      set.name,
      "its tiles are outside its bounds, since their rows count from the other pole; " +
        "correct its scheme, or give a template with {y} or {-y}",
    );
  }
  const lowest = tileAt(centerOf(bounds), set.facts.minZoom ?? 0);
  if (set.read(lowest)) return lowest;
  return set.facts.bounds && lowestTileAt(set, placesIn(bounds), zoom);
}

function touches({ z, x, y }: Tile, bounds: Bounds): boolean {
  return intersects(boundsOfRange({ z, left: x, right: x, top: y, bottom: y }), bounds);
}

/** The middle of an area, and its corners. */
function placesIn(area: Bounds): LatLon[] {
  const corners = [area.south, area.north].flatMap((lat) => [area.west, area.east].map((lon) => ({ lat, lon })));
  return [centerOf(area), ...corners];
}

/** The first tile that a set has at any of some places. All are asked for at once. */
function lowestTileAt(set: TileSet, places: readonly LatLon[], zoom: number): Tile | undefined {
  const candidates = new Map<number, Tile>();
  for (let z = set.facts.minZoom ?? 0; z <= zoom; z++) {
    for (const tile of places.map((place) => tileAt(place, z))) candidates.set(tileID(tile), tile);
  }
  set.expect?.([...candidates.values()]);
  return candidates.values().find((tile) => set.read(tile));
}

function tileAt(place: LatLon, z: number): Tile {
  const [[left, top]] = worldBoxes(boundsAt(place));
  const [x, y] = [left, top].map((share) => clamp(Math.floor(share * powerOfTwo(z)), 0, powerOfTwo(z) - 1));
  return { z, x, y };
}
