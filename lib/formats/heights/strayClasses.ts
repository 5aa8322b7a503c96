// Land cover in 16 bits with no palette declares nothing that tells it from heights. Only its values do.
import { isDamage } from "../../base/DownloadError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import { Mosaic } from "../../elevation/Mosaic.ts";
import { type Bounds, boundsAt, centerOf, lonSpan } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { ASSUMED, type HeightFile, type RasterFile } from "../declarations/HeightFile.ts";

/** A file of a folder, and its heights. */
export interface OpenFile {
  readonly file: HeightFile;
  readonly sources: readonly ElevationSource[];
}

/** A raster, and a box in which it overlaps another file. */
interface Overlap extends OpenFile {
  readonly file: RasterFile;
  readonly box: Bounds;
}

/** The usual legends of land cover have fewer classes than this. */
const MAX_CLASSES = 48;
/** If so many rasters of one pixel size are not classes, the rest of that size are not read. */
const TRIES_EACH_SIZE = 3;
/** The metres from other ground beyond which few values are doubted, and beyond which they are no ground. */
const DISAGREEMENT = { doubtful: 15, certain: 100 };
/** Where heights are compared, in shares of a box from its middle. */
const OFFSETS = [-0.25, 0, 0.25];

/** The rasters of a folder that hold a few whole numbers, far from the ground there. Doubtful ones only get a warning. */
export function strayClasses(files: readonly OpenFile[], onWarning?: WarningListener): Set<HeightFile> {
  const strays = new Set<HeightFile>();
  if (files.length < 2 || !files.some(({ file }) => mayBeClasses(file))) return strays;
  const suspects = suspectsAmong(unlessDamaged(() => overlapsOf(files)) ?? []);
  if (suspects.length === 0) return strays;
  const suspected = new Set<HeightFile>(suspects.map(({ file }) => file));
  const ground = mosaicOf(files.filter(({ file }) => !suspected.has(file)));
  for (const suspect of suspects) {
    const { file } = suspect;
    const fromGround = disagreement(suspect, ground);
    // Of two that both look like classes, nothing says which is the ground.
    const apart = fromGround ?? disagreement(suspect, mosaicOf(suspects.filter((other) => other !== suspect))) ?? 0;
    const finding = `"${file.path}" holds a few whole numbers that disagree with the other heights there`;
    if (fromGround !== undefined && fromGround > DISAGREEMENT.certain) {
      strays.add(file);
      onWarning?.(`${finding}, so it is taken for classes, such as land cover; name it to use it (left out)`);
    } else if (apart > DISAGREEMENT.doubtful) {
      onWarning?.(`${finding}; if they are classes, such as land cover, move it out of the folder`);
    }
  }
  return strays;
}

function mayBeClasses(file: HeightFile): file is RasterFile {
  const { unit, scale = 1, offset = 0 } = file.declared;
  return file.kind === "raster" && unit.from === ASSUMED && scale === 1 && offset === 0;
}

function mosaicOf(files: readonly OpenFile[]): Mosaic {
  return new Mosaic(files.flatMap(({ sources }) => sources));
}

/** Tiles that lie side by side have no other at their middles, so nothing of them is read. */
function overlapsOf(files: readonly OpenFile[]): Overlap[] {
  const all = mosaicOf(files);
  const rasters = files.filter(({ file }) => file.kind === "raster");
  const boxOf = ({ sources }: OpenFile) => sources[0].footprints[0];
  const owners = new Map(rasters.map((each) => [each.sources[0].gridsIn(boxOf(each))[0], each]));
  const overlaps = new Map<HeightFile, Overlap>();
  for (const box of rasters.map(boxOf)) {
    const grids = all.gridsIn(boundsAt(centerOf(box)));
    if (grids.length < 2) continue;
    for (const { file, sources } of grids.flatMap((grid) => owners.get(grid) ?? [])) {
      if (mayBeClasses(file) && !overlaps.has(file)) overlaps.set(file, { file, sources, box });
    }
  }
  return [...overlaps.values()];
}

function suspectsAmong(overlaps: readonly Overlap[]): Overlap[] {
  const isSuspect = ({ file }: Overlap) => unlessDamaged(() => holdsFewWholeNumbers(file));
  const bySize = Map.groupBy(overlaps, ({ file }) => file.transform[1].toPrecision(6));
  return [...bySize.values()].flatMap((alike) =>
    alike.slice(0, TRIES_EACH_SIZE).some(isSuspect) ? alike.filter(isSuspect) : []
  );
}

/** Judges by the middle block. One that is all 0 is the sea. */
function holdsFewWholeNumbers({ raster, declared }: RasterFile): boolean {
  const { width, height, blockWidth, blockHeight } = raster;
  const samples = raster.readBlock(Math.floor(width / 2 / blockWidth), Math.floor(height / 2 / blockHeight))?.samples;
  if (!samples || samples instanceof Float32Array) return false;
  const values = new Set<number>();
  for (const value of samples) {
    if (value === declared.noData || value === 0) continue;
    if (value < 0 || !Number.isInteger(value) || values.add(value).size > MAX_CLASSES) return false;
  }
  return values.size > 0;
}

/** The median metres between a raster and other heights, if they meet. A sea floor counts as the water over it. */
function disagreement({ sources: [own], box }: Overlap, other: ElevationSource): number | undefined {
  const gapAt = ({ lat, lon }: LatLon) =>
    Math.abs(heightAt(own, lat, lon, "nearest") - Math.max(0, heightAt(other, lat, lon, "nearest")));
  const gaps = unlessDamaged(() => placesIn(box).map(gapAt).filter(Number.isFinite)) ?? [];
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

function placesIn(box: Bounds): LatLon[] {
  const { lat, lon } = centerOf(box);
  return OFFSETS.flatMap((up) =>
    OFFSETS.map((across) => ({ lat: lat + up * (box.north - box.south), lon: lon + across * lonSpan(box) }))
  );
}

/** A damaged file is reported when its heights are asked for. */
function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!isDamage(error)) throw error;
  }
}
