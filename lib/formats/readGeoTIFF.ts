import type { GeoTIFFImage } from "geotiff";
import { latin1 } from "../base/bytes.ts";
import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { MEGABYTE, readBytes } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { MAX_GRID_POSTS } from "../terrain/crop.ts";
import { type Lattice, NULL_POST } from "../terrain/ElevationSource.ts";
import { tidy } from "../terrain/lattice.ts";
import { OMGrid } from "../terrain/OMGrid.ts";

const MAX_FILE_BYTES = 2000 * MEGABYTE;
/** The metres in each of GeoTIFF's vertical units that is not the metre. */
const VERTICAL_UNITS: Record<number, number> = { 9002: 0.3048, 9003: 1200 / 3937 };

/** Whether a file's first bytes are those of a TIFF. */
export function looksLikeTIFF(start: Uint8Array): boolean {
  return ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(latin1(start, 0, 4));
}

/** Reads a GeoTIFF of heights on a grid of latitude and longitude, whole. */
export async function readGeoTIFF(path: string): Promise<OMGrid> {
  return await parseGeoTIFF(readBytes(path, MAX_FILE_BYTES), path);
}

/** Decodes a GeoTIFF that fills its buffer. `path` is what messages call it. */
export async function parseGeoTIFF(bytes: Uint8Array<ArrayBuffer>, path: string): Promise<OMGrid> {
  const fail = (cause: string) => new DataError(`Cannot read GeoTIFF "${path}": ${cause}`, { path });
  const { fromArrayBuffer } = await import("geotiff");
  try {
    const image = await (await fromArrayBuffer(bytes.buffer)).getImage();
    const lattice = latticeOf(image, fail);
    const { columns, rows } = lattice;
    if (image.getSamplesPerPixel() > 2) throw fail("it is a colour picture, not heights; draw it as an image layer");
    if (columns * rows > MAX_GRID_POSTS) {
      throw fail(
        `${columns} x ${rows} is past the limit of ${groupDigits(MAX_GRID_POSTS)} posts; crop it with gdal_translate`,
      );
    }
    const [values] = await image.readRasters({ samples: [0] });
    const metadata = await image.getGDALMetadata(0);
    const unit = VERTICAL_UNITS[image.getGeoKeys()?.VerticalUnitsGeoKey] ??
      (/^(ft|foot|feet)$/i.test(`${metadata?.UNITTYPE}`) ? 0.3048 : 1);
    const [scale, offset] = [Number(metadata?.SCALE ?? 1) * unit, Number(metadata?.OFFSET ?? 0) * unit];
    const stated = image.getGDALNoData() ?? NaN;
    const noData = values instanceof Float32Array ? Math.fround(stated) : stated;
    const data = new (values instanceof Int16Array && scale === 1 && offset === 0 ? Int16Array : Float32Array)(
      columns * rows,
    );
    for (let y = 0; y < rows; y++) {
      const row = lattice.isSouthUp ? y : rows - 1 - y;
      for (let x = 0; x < columns; x++) {
        const value = values[y * columns + x];
        const height = value * scale + offset;
        // Many files mark voids with a huge value, and do not say so.
        data[x * rows + row] = value !== noData && height > -32000 && height < 1e5 ? height : NULL_POST;
      }
    }
    return new OMGrid({ ...lattice, data });
  } catch (error) {
    if (error instanceof DataError) throw error;
    if (error instanceof OptionError) {
      throw fail("its coordinates are not degrees; convert it with gdalwarp -t_srs EPSG:4326");
    }
    throw fail(`it is damaged, cut short or coded in an unknown way (${messageOf(error)})`);
  }
}

function latticeOf(image: GeoTIFFImage, fail: (cause: string) => Error): Lattice & { isSouthUp: boolean } {
  const keys = image.getGeoKeys();
  if (keys?.GTModelTypeGeoKey === 1 || keys?.ProjectedCSTypeGeoKey) {
    const name = keys.ProjectedCSTypeGeoKey < 32767 ? ` (EPSG:${keys.ProjectedCSTypeGeoKey})` : "";
    throw fail(
      `it is projected${name}, and only latitude/longitude grids are read; convert it with gdalwarp -t_srs EPSG:4326`,
    );
  }
  const directory = image.getFileDirectory();
  const [matrix, scale, tie] = (["ModelTransformation", "ModelPixelScale", "ModelTiepoint"] as const)
    .map((tag) => directory.getValue(tag) as ArrayLike<number> | undefined);
  if (!matrix && !(scale && tie)) {
    throw fail("it does not say where it lies; give it a georeference with gdal_translate -a_ullr");
  }
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0)) throw fail("its grid is rotated; straighten it with gdalwarp");
  const [dx, dy] = (matrix ? [matrix[0], matrix[5]] : [scale![0], -scale![1]]).map(snapStep);
  const [x0, y0] = matrix ? [matrix[3], matrix[7]] : [tie![3] - tie![0] * dx, tie![4] - tie![1] * dy];
  const toCenter = keys?.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const south = tidy(y0 + (toCenter + (dy > 0 ? 0 : rows - 1)) * dy);
  return {
    west: tidy(x0 + toCenter * dx),
    south,
    lonStep: dx,
    latStep: Math.abs(dy),
    columns,
    rows,
    isSouthUp: dy > 0,
  };
}

/** A step written as 0.000277777777778 means exactly a second. */
function snapStep(step: number): number {
  const perDegree = Math.round(1 / step);
  return Math.abs(step * perDegree - 1) < 1e-9 ? 1 / perDegree : step;
}
