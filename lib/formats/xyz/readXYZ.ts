import { latin1 } from "../../base/bytes.ts";
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { LRUCache } from "../../base/LRUCache.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { MEGABYTE } from "../../io/files.ts";
import { ASSUMED, type RasterFile, type SystemStatement } from "../declarations/HeightFile.ts";
import { DEFAULT_NO_DATA, openAsBytes } from "../esri/readAsciiGrid.ts";
import { placeEsriGrid } from "../esri/sidecars.ts";
import { systemOf } from "../placement/systems.ts";
import { middleOf, type PixelTransform } from "../raster/Raster.ts";
import { plainZoneOf, seemsSwapped, ZONE_METRES, zoneBefore } from "./axes.ts";
import { gridOfPoints } from "./gridOfPoints.ts";
import { type Fault, layoutOf, NAME_THE_COLUMNS } from "./layout.ts";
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
  if (layout.unused.length > 0) warn(`its columns ${layout.unused.map((name) => show(name)).join(", ")} are not used`);
  if (samples.every(Number.isNaN)) warn("none of its rows has a height");
  for (const mark of LIKELY_VOIDS.filter((value) => value !== layout.noData && samples.includes(Math.fround(value)))) {
    warn(`it has the height ${mark}; if that marks voids, start the file with the line "# nodata: ${mark}"`);
  }
  const middle = middleOf(transform, file.raster);
  const transformIn = (system: CoordinateSystem | undefined): PixelTransform => {
    const shift = system ? zoneShift(middle, system, fail) : 0;
    if (!layout.namesDirections) {
      if (seemsSwapped({ x: middle.x - shift, y: middle.y }, system)) {
        throw fail("its coordinates make sense only if the northing comes first", NAME_THE_COLUMNS);
      }
      if (system?.metersPerUnit === undefined && Math.max(Math.abs(middle.x), Math.abs(middle.y)) <= 90) {
        warn('its first column is taken as the longitude; to be sure, start it with "lon lat z" or "lat lon z"');
      }
    }
    const [left, ...rest] = transform;
    return [left - shift, ...rest];
  };
  const crs = file.declared.crs.from === ASSUMED && await germanSystem(path, middle) || file.declared.crs;
  return { ...file, declared: { ...file.declared, crs }, transformIn };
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
