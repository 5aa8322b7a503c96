import type { GeoTIFF, GeoTIFFImage } from "geotiff";
import { latin1 } from "../../base/bytes.ts";
import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { MEGABYTE, readBytes } from "../../base/files.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { extensionInName } from "../../dted/names.ts";
import { MAX_GRID_POSTS } from "../../terrain/crop.ts";
import { type ElevationSource, type Lattice, NULL_POST } from "../../terrain/ElevationSource.ts";
import { tidy } from "../../terrain/lattice.ts";
import { OMGrid } from "../../terrain/OMGrid.ts";
import { describeGrid, type HeightFormat } from "./HeightFormat.ts";

const MAX_FILE_BYTES = 2000 * MEGABYTE;
const CONVERT = "convert it with gdalwarp -t_srs EPSG:4326";
/** WGS 84, and the datums within a few metres of it. */
const LIKE_WGS_84 = [4326, 4979, 4269, 4258, 4283, 4617, 4612, 6318, 6668, 7844, 4674, 4167, 4490, 4019];
/** The metres in each of GeoTIFF's vertical units that is not the metre. */
const VERTICAL_UNITS: Record<number, number> = { 9002: 0.3048, 9003: 1200 / 3937 };

/** GeoTIFF on a grid of latitude and longitude. */
export const geoTIFFFormat: HeightFormat = {
  name: "GeoTIFF",
  extensions: [".tif"],
  hasSidecars: true,
  isNamed: (path) => /^\.tiff?$/.test(extensionInName(path)),
  looksLike: looksLikeTIFF,
  open: (path, { options }) => readGeoTIFF(path, options.onWarning),
  async openAll(paths, { options }, hasOthers) {
    const sources: ElevationSource[] = [];
    for (const path of paths) {
      try {
        sources.unshift(await readGeoTIFF(path, options.onWarning));
      } catch (error) {
        // Beside cells, a TIFF that is not heights is only clutter, such as a browse picture.
        if (!(error instanceof DataError) || !(hasOthers || options.lenient)) throw error;
        options.onWarning?.(`${error.message} (left out)`);
      }
    }
    return sources;
  },
  describe: async (path, { options }) => describeGrid("GeoTIFF", await readGeoTIFF(path, options.onWarning)),
};

function looksLikeTIFF(start: Uint8Array): boolean {
  return ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(latin1(start, 0, 4));
}

/** Reads a GeoTIFF of heights on a grid of latitude and longitude, whole. */
async function readGeoTIFF(path: string, onWarning?: WarningListener): Promise<OMGrid> {
  return await parseGeoTIFF(readBytes(path, MAX_FILE_BYTES), path, onWarning);
}

/** Decodes a GeoTIFF that fills its buffer. `path` is what messages call it. */
export async function parseGeoTIFF(
  bytes: Uint8Array<ArrayBuffer>,
  path: string,
  onWarning?: WarningListener,
): Promise<OMGrid> {
  const fail = (cause: string) => new DataError(`Cannot read GeoTIFF "${path}": ${cause}`, { path });
  const { fromArrayBuffer } = await import("geotiff");
  try {
    const file = await fromArrayBuffer(bytes.buffer);
    const image = await file.getImage();
    const lattice = latticeOf(image, fail);
    const { columns, rows } = lattice;
    if (image.getSamplesPerPixel() > 2) throw fail("it is a colour picture, not heights; draw it as an image layer");
    if (columns * rows > MAX_GRID_POSTS) {
      throw fail(
        `${columns} x ${rows} is past the limit of ${groupDigits(MAX_GRID_POSTS)} posts; crop it with gdal_translate`,
      );
    }
    const datum = image.getGeoKeys()?.GeographicTypeGeoKey;
    if (datum < 32767 && !LIKE_WGS_84.includes(datum)) {
      onWarning?.(`GeoTIFF "${path}": its coordinates (EPSG:${datum}) are taken as WGS 84; ${CONVERT}`);
    }
    const isKnown = await knownPixels(file, image);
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
        data[x * rows + row] = value !== noData && isKnown?.[y * columns + x] !== 0 && height > -32000 && height < 1e5
          ? height
          : NULL_POST;
      }
    }
    return new OMGrid({ ...lattice, data });
  } catch (error) {
    if (error instanceof DataError) throw error;
    if (error instanceof OptionError) {
      throw fail(`its coordinates are not degrees; ${CONVERT}`);
    }
    throw fail(`it is damaged, cut short or coded in an unknown way (${messageOf(error)})`);
  }
}

/** 0 for each pixel that an alpha band, a mask or a missing block marks as void; undefined if nothing does. */
async function knownPixels(file: GeoTIFF, image: GeoTIFFImage): Promise<ArrayLike<number> | undefined> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const extra = await image.getFileDirectory().loadValue("ExtraSamples") as ArrayLike<number> | undefined;
  if (extra?.[0]) return (await image.readRasters({ samples: [1] }))[0];
  for (let i = 1; i < await file.getImageCount(); i++) {
    const other = await file.getImage(i);
    if (other.getFileDirectory().getValue("NewSubfileType") === 4) {
      return (await other.readRasters({ samples: [0] }))[0];
    }
  }
  const sizes = await image.getFileDirectory().loadValue(
    image.isTiled ? "TileByteCounts" : "StripByteCounts",
  ) as ArrayLike<number>;
  if (image.getGDALNoData() === null || Array.from(sizes).every(Boolean)) return undefined;
  const [across, down] = [image.getTileWidth(), image.getTileHeight()];
  const blockOf = (i: number) =>
    Math.floor(i / width / down) * Math.ceil(width / across) + Math.floor(i % width / across);
  return new Uint8Array(width * height).map((_, i) => sizes[blockOf(i)] ? 1 : 0);
}

function latticeOf(image: GeoTIFFImage, fail: (cause: string) => Error): Lattice & { isSouthUp: boolean } {
  const keys = image.getGeoKeys();
  if (keys?.GTModelTypeGeoKey === 1 || keys?.ProjectedCSTypeGeoKey) {
    const name = keys.ProjectedCSTypeGeoKey < 32767 ? ` (EPSG:${keys.ProjectedCSTypeGeoKey})` : "";
    throw fail(
      `it is projected${name}, and only latitude/longitude grids are read; ${CONVERT}`,
    );
  }
  // EPSG numbers the systems with another prime meridian from 4801.
  const hasOtherMeridian = keys?.GeogPrimeMeridianLongGeoKey ||
    (keys?.GeographicTypeGeoKey > 4800 && keys?.GeographicTypeGeoKey < 4905);
  if (hasOtherMeridian || ![undefined, 9102, 9122].includes(keys?.GeogAngularUnitsGeoKey)) {
    throw fail(`its coordinates are not degrees from Greenwich; ${CONVERT}`);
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
