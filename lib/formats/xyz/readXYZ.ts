import { latin1 } from "../../base/bytes.ts";
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { LRUCache } from "../../base/LRUCache.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { MEGABYTE } from "../../io/files.ts";
import { cos } from "../../math/mod.ts";
import { ASSUMED, type RasterFile, type SystemStatement } from "../declarations/HeightFile.ts";
import { DEFAULT_NO_DATA, openAsBytes } from "../esri/readAsciiGrid.ts";
import { placeEsriGrid } from "../esri/sidecars.ts";
import { systemOf } from "../placement/systems.ts";
import { middleOf, type PixelTransform } from "../raster/Raster.ts";
import { gridOfPoints } from "./gridOfPoints.ts";
import { type Fault, type Layout, layoutOf, NAME_THE_COLUMNS } from "./layout.ts";
import { RowReader } from "./RowReader.ts";

const HEADER_BYTES = 1 << 16;
const BLOCK_ROWS = 128;
/** The grids of one terrain are kept up to this total. One that has dropped out is read from its text again. */
const KEPT_BYTES = 512 * MEGABYTE;
/** Some agencies mark voids so, but each may also be a real height or depth. */
const LIKELY_VOIDS = [-999, 9999];
const GERMANY = { zones: [32, 33], south: 5_200_000, north: 6_150_000, firstCode: 25800 };

const keptSamples = new WeakMap<CellCache, LRUCache<string, Float32Array>>();

/** Reads gridded XYZ text. Only all of its rows tell where it lies. */
export async function readXYZ(path: string, cache: CellCache): Promise<RasterFile> {
  const fail: Fault = (cause, wayOut) => new DataError(`Cannot read XYZ grid "${path}": ${cause}; ${wayOut}`, { path });
  const start = openAsBytes(path, cache).read(0, new Uint8Array(HEADER_BYTES));
  const layout = layoutOf(latin1(start, 0, start.length), fail);
  const readGrid = () => gridOfPoints(new RowReader(layout, fail).read(openAsBytes(path, cache)), fail);
  const kept = keptSamples.get(cache) ?? new LRUCache<string, Float32Array>(KEPT_BYTES);
  keptSamples.set(cache, kept);
  const keep = (samples: Float32Array) => kept.set(path, samples, samples.byteLength);

  const { width, height, transform, samples } = readGrid();
  keep(samples);
  const readAgain = () => {
    const grid = readGrid();
    if (grid.width === width && grid.transform.join() === transform.join()) return keep(grid.samples);
    throw fail("it has changed since it was opened", "try again");
  };
  const readBlock = (_across: number, down: number) => ({
    samples: (kept.get(path) ?? readAgain()).slice(down * BLOCK_ROWS * width, (down + 1) * BLOCK_ROWS * width),
  });
  const file = await placeEsriGrid(path, {
    raster: { width, height, blockWidth: width, blockHeight: BLOCK_ROWS, readBlock },
    transform,
    noData: layout.noData ?? DEFAULT_NO_DATA,
    holdsBytes: false,
    unit: layout.unit ? { value: layout.unit, from: "its header" } : undefined,
  }, cache);

  const warn = (cause: string) => cache.options.onWarning?.(`"${path}": ${cause}`);
  warnOfContents(layout, samples, warn);
  const middle = middleOf(transform, file.raster);
  const transformIn = (system: CoordinateSystem | undefined): PixelTransform => {
    const shift = system ? zoneShift(middle, system, fail) : 0;
    if (!layout.namesDirections) checkOrderOfColumns(middle, system, { shift, fail, warn });
    const [left, ...rest] = transform;
    return [left - shift, ...rest];
  };
  const crs = file.declared.crs.from === ASSUMED && await germanSystem(path, middle) || file.declared.crs;
  return { ...file, declared: { ...file.declared, crs }, transformIn };
}

/** Warns of columns that are not read, and of heights that are missing or may be voids. */
function warnOfContents(layout: Layout, samples: Float32Array, warn: WarningListener): void {
  if (layout.unused.length > 0) warn(`its columns ${layout.unused.map((name) => show(name)).join(", ")} are not used`);
  if (samples.every(Number.isNaN)) warn("none of its rows has a height");
  for (const mark of LIKELY_VOIDS.filter((value) => value !== layout.noData && samples.includes(Math.fround(value)))) {
    warn(`it has the height ${mark}; if that marks voids, start the file with the line "# nodata: ${mark}"`);
  }
}

/** Refuses columns with no names that seem swapped, and warns if they could be. `shift` is that of {@link zoneShift}. */
function checkOrderOfColumns(
  middle: Point,
  system: CoordinateSystem | undefined,
  { shift, fail, warn }: { shift: number; fail: Fault; warn: WarningListener },
): void {
  if (seemsSwapped({ x: middle.x - shift, y: middle.y }, system)) {
    throw fail("its coordinates make sense only if the northing comes first", NAME_THE_COLUMNS);
  }
  if (system?.metersPerUnit === undefined && Math.max(Math.abs(middle.x), Math.abs(middle.y)) <= 90) {
    warn('its first column is taken as the longitude; to be sure, start it with "lon lat z" or "lat lon z"');
  }
}

/** The metres that a zone before the eastings adds to those of a system. */
function zoneShift({ x, y }: { x: number; y: number }, system: CoordinateSystem, fail: Fault): number {
  const written = zoneBefore(x);
  const zone = written && plainZoneOf(system, y);
  if (!zone) return 0;
  if (zone === written) return zone * ZONE_METRES;
  throw fail(`its eastings start with zone ${written}, unlike ${system.name}`, "name its system with --source-crs");
}

/** The system of Germany's states, if the coordinates are written as theirs are. */
async function germanSystem(path: string, middle: { x: number; y: number }): Promise<SystemStatement | undefined> {
  const zone = zoneBefore(middle.x) ?? 0;
  if (!GERMANY.zones.includes(zone) || middle.y < GERMANY.south || middle.y > GERMANY.north) return undefined;
  const text = `EPSG:${GERMANY.firstCode + zone}`;
  const doubt = `"${path}" has no .prj, and its eastings start with ${zone}, so it is taken to be in ${text}; ` +
    "if not, give --source-crs";
  return { ...await systemOf({ text }), from: ASSUMED, doubt };
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/** What each number of a zone adds to an easting. */
const ZONE_METRES = 1e6;

const FALSE_EASTING = 500_000;
const METRES_PER_DEGREE = 111_200;
const NUDGE = 0.001;
/** A system for surveys changes areas by less than the first share where it is used, and never by the second. */
const DISTORTION = { usual: 0.012, absurd: 0.04 };

/** The UTM zone that an easting seems to start with, as 32 in 32500000. */
function zoneBefore(easting: number): number | undefined {
  const zone = Math.floor(easting / ZONE_METRES);
  return zone >= 10 && zone <= 60 ? zone : undefined;
}

/** The zone of a system like UTM, whose own eastings do not start with it. */
function plainZoneOf(system: CoordinateSystem, northing: number): number | undefined {
  const middle = system.inverse(FALSE_EASTING, northing);
  const zone = middle ? (middle.lon + 183) / 6 : NaN;
  return Math.abs(zone - Math.round(zone)) < 0.001 ? Math.round(zone) : undefined;
}

/**
 * Whether a point makes sense in a system only with its coordinates exchanged. Only a coordinate system can tell that
 * of bare numbers.
 */
function seemsSwapped({ x, y }: Point, system: CoordinateSystem | undefined): boolean {
  if (system?.metersPerUnit === undefined) return Math.abs(y) > 90 && Math.abs(y) <= 360 && Math.abs(x) <= 90;
  const easting = zoneBefore(y) && plainZoneOf(system, x) ? y % ZONE_METRES : y;
  return distortionAt({ x, y }, system) > DISTORTION.absurd &&
    distortionAt({ x: easting, y: x }, system) < DISTORTION.usual;
}

/** The share by which a system changes areas at a point. A cylinder is used at any latitude, so it has no measure. */
function distortionAt({ x, y }: Point, system: CoordinateSystem): number {
  const place = system.inverse(x, y);
  if (!place) return Infinity;
  const here = system.forward(place.lat, place.lon);
  const east = system.forward(place.lat, place.lon + NUDGE);
  const north = system.forward(place.lat + NUDGE, place.lon);
  if (north.x === here.x && east.y === here.y) return NaN;
  const onMap = (east.x - here.x) * (north.y - here.y) - (east.y - here.y) * (north.x - here.x);
  const side = NUDGE * METRES_PER_DEGREE / system.metersPerUnit!;
  const distortion = Math.abs(Math.abs(onMap) / (side * side * cos(place.lat * Math.PI / 180)) - 1);
  return Number.isNaN(distortion) ? Infinity : distortion;
}
