// What a TIFF's own tags say of where it lies.
import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { isURL } from "../../base/paths.ts";
import { formatNumber } from "../../base/text.ts";
import { TIFFDirectory } from "../../codecs/tiff/TIFFDirectory.ts";
import { fileSource } from "../../io/byteSource.ts";
import { fetchedBytes } from "../../io/fetchedFiles.ts";
import type { Georeference } from "../../proj/Projection.ts";
import { wktInKeys } from "../placement/crsName.ts";
import { fitTiePoints, type TiePoint } from "../placement/tiePoints.ts";
import type { PixelTransform } from "../raster/Raster.ts";

/** The numbers of GeoTIFF's and GDAL's tags. */
export const GEO_TAGS = {
  pixelScale: 33550,
  tiePoints: 33922,
  matrix: 34264,
  keys: 34735,
  doubles: 34736,
  texts: 34737,
  metadata: 42112,
} as const;

/** The item of GDAL's metadata in which Hypso says what a file holds in place of heights. */
export const RESULT_ITEM = "HYPSO_RESULT";

/** The metadata of a result. One item names it for people, and the other keeps it from being read back as heights. */
export function resultItems(quantity: string): string[] {
  const description = `<Item name="DESCRIPTION" sample="0" role="description">${quantity}</Item>`;
  return [description, `<Item name="${RESULT_ITEM}" sample="0">${quantity}</Item>`];
}

/** The numbers of the GeoKeys that are read here. */
export const GEO_KEY_IDS = {
  model: 1024,
  rasterType: 1025,
  geographic: 2048,
  projected: 3072,
  vertical: 4096,
  verticalUnit: 4099,
} as const;

/** GeoKeys by their numbers. */
export type GeoKeyValues = Record<number, number | number[] | string>;

/** The value of a key that other keys spell out. */
export const USER_DEFINED = 32767;

const PIXEL_IS_POINT = 2;
/** The header and each key are four numbers. */
const KEY_LENGTH = 4;
/** A tie point is a column, a row and a value, and then their x, y and z. */
const TIE_POINT_LENGTH = 6;
/** Tie points that are more pixels than this off an even grid describe a warped one. */
const MAX_TIE_POINT_MISS = 0.25;

/** Reads the GeoKeys. Blank entries are passed over, and `onBroken` hears of one that points nowhere. */
export function geoKeysIn(tags: TIFFDirectory, onBroken: (key: number) => void): GeoKeyValues {
  const entries = tags.numbers(GEO_TAGS.keys);
  const lists: Record<number, number[] | Uint8Array> = {
    [GEO_TAGS.keys]: entries,
    [GEO_TAGS.doubles]: tags.numbers(GEO_TAGS.doubles),
    [GEO_TAGS.texts]: tags.bytes(GEO_TAGS.texts),
  };
  const keys: GeoKeyValues = {};
  const end = Math.min(entries.length, KEY_LENGTH * (entries[3] + 1));
  for (let at = KEY_LENGTH; at + KEY_LENGTH <= end; at += KEY_LENGTH) {
    const [key, location, count, value] = entries.slice(at, at + KEY_LENGTH);
    if (key === 0) continue;
    const values = location === 0 ? [value] : lists[location]?.slice(value, value + count);
    if (values instanceof Uint8Array) keys[key] = new TextDecoder().decode(values).replace(/\|?\0?$/, "");
    else if (values?.length) keys[key] = values.length === 1 ? values[0] : values;
    else onBroken(key);
  }
  return keys;
}

/** Where the tags put the pixels, if they do. `warn` hears of tags that programs read differently. */
export function transformInTags(
  tags: TIFFDirectory,
  keys: GeoKeyValues,
  warn?: WarningListener,
): PixelTransform | undefined {
  const transform = statedTransform(tags, warn);
  if (!transform || keys[GEO_KEY_IDS.rasterType] !== PIXEL_IS_POINT) return transform;
  const [x, across, skewX, y, skewY, down] = transform;
  return [x - (across + skewX) / 2, across, skewX, y - (skewY + down) / 2, skewY, down];
}

function statedTransform(tags: TIFFDirectory, warn?: WarningListener): PixelTransform | undefined {
  const matrix = tags.numbers(GEO_TAGS.matrix);
  if (matrix.length >= 8) return [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  const points = tiePointsIn(tags);
  const scale = tags.numbers(GEO_TAGS.pixelScale);
  const hasScale = scale.length >= 2 && scale[0] !== 0 && scale[1] !== 0;
  if (!hasScale && points.length > 1) return transformOfTiePoints(points, tags);
  if (scale.length < 2 || points.length === 0) return undefined;
  if (scale[1] < 0) {
    warn?.(
      "its ScaleY is negative, which by the standard puts its first row in the south, but that row is taken as the " +
        "northern one, as GDAL takes it; if that is wrong, copy it with " +
        "gdal_translate --config GTIFF_HONOUR_NEGATIVE_SCALEY YES",
    );
  }
  const [{ column, row, x, y }] = points;
  const down = -Math.abs(scale[1]);
  return [x - column * scale[0], scale[0], 0, y - row * down, 0, down];
}

function tiePointsIn(tags: TIFFDirectory): TiePoint[] {
  const numbers = tags.numbers(GEO_TAGS.tiePoints);
  return Array.from({ length: Math.floor(numbers.length / TIE_POINT_LENGTH) }, (_, i) => {
    const [column, row, , x, y] = numbers.slice(i * TIE_POINT_LENGTH, (i + 1) * TIE_POINT_LENGTH);
    return { column, row, x, y };
  });
}

function transformOfTiePoints(points: readonly TiePoint[], { file }: TIFFDirectory): PixelTransform {
  const fit = fitTiePoints(points.length === 2 ? withThirdCorner(points) : points);
  if (!fit) throw file.fail("its tie points lie on one line; give it a georeference with gdal_translate -a_ullr");
  if (fit.miss <= MAX_TIE_POINT_MISS) return fit.transform;
  throw file.fail(
    `its tie points are up to ${formatNumber(fit.miss, 2)} pixels off an even grid; resample it with gdalwarp`,
  );
}

/** Two points are opposite corners of a box with north up. */
function withThirdCorner([first, second]: readonly TiePoint[]): TiePoint[] {
  return [first, second, { ...first, row: second.row, y: second.y }];
}

/** Where a TIFF picture says that it lies. A system that has neither an EPSG code nor WKT is given by its keys. */
export function placeOfPicture(
  path: string,
): { transform?: Georeference["transform"]; crs?: string; geoKeys?: GeoKeyValues } {
  const fail = (cause: string) => new DataError(`Cannot place picture "${path}": ${cause}`, { path });
  const tags = TIFFDirectory.open(isURL(path) ? fetchedBytes(path) : fileSource(path), fail);
  const keys = geoKeysIn(tags, () => {});
  const isProjected = keys[GEO_KEY_IDS.model] === 1 || GEO_KEY_IDS.projected in keys;
  const code = keys[isProjected ? GEO_KEY_IDS.projected : GEO_KEY_IDS.geographic];
  const transform = transformInTags(tags, keys) as Georeference["transform"] | undefined;
  const wkt = wktInKeys(keys);
  // Beside the WKT of a grid, a code of degrees is only that of its base.
  if (Number(code) < USER_DEFINED && (isProjected || !wkt?.startsWith("PROJ"))) {
    return { transform, crs: `EPSG:${code}` };
  }
  if (wkt) return { transform, crs: wkt };
  if (code === undefined && !(GEO_KEY_IDS.model in keys)) return { transform };
  // Keys that name no system at all would pass for degrees.
  return { transform, crs: "user-defined", geoKeys: code === undefined ? undefined : keys };
}
