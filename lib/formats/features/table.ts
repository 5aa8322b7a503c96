// Every format of shapes is listed here, and nowhere else.
import { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { extensionInName } from "../../dted/names.ts";
import { readBytes } from "../../io/files.ts";
import { describeMarkup, refuseUnreadContent, refuseUnreadName } from "../../io/unreadFormats.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import type { FeatureFormat, Shapes } from "./FeatureFormat.ts";
import { geoJSONFormat, MAX_JSON_BYTES } from "./geojson.ts";
import {
  csvFormat,
  fplFormat,
  gpxFormat,
  igcFormat,
  kmlFormat,
  kmzFormat,
  planFormat,
  waypointsFormat,
} from "./routeFormats.ts";

/** Each format. Of two that a file looks like, the earlier is meant. */
export const FEATURE_FORMATS: readonly FeatureFormat[] = [
  planFormat,
  waypointsFormat,
  geoJSONFormat,
  gpxFormat,
  kmlFormat,
  kmzFormat,
  fplFormat,
  igcFormat,
  csvFormat,
];

/** The format of a file of shapes, by its first bytes or else by its name. A format that is not read is refused. */
export function featureFormatOf(path: string, start: Uint8Array): FeatureFormat | undefined {
  refuseUnreadContent(path, start);
  const text = decodeText(start);
  const recognised = FEATURE_FORMATS.find((format) => format.looksLike(text));
  if (recognised) return recognised;
  refuseUnreadName(path);
  return FEATURE_FORMATS.find(({ extensions }) => extensions.includes(extensionInName(path)));
}

/** The format in which to read bytes that must be shapes, even if they have no telling name, as in a pipe. */
export function formatToRead(path: string, bytes: Uint8Array): FeatureFormat {
  const start = bytes.subarray(0, SIGNATURE_BYTES);
  const known = featureFormatOf(path, start);
  if (known) return known;
  const text = decodeText(start);
  if (text.startsWith("PK\x03\x04")) return kmzFormat;
  const markup = describeMarkup(text);
  if (markup) throw new DataError(`Cannot read "${path}": ${markup}`, { path });
  return /^\s*[^\s[<].*[,;\t]/.test(text) ? csvFormat : geoJSONFormat;
}

/** Reads and checks a file of shapes in any format. */
export async function readShapes(path: string, options: PlaceReading = {}): Promise<Shapes> {
  return await parseShapes(readBytes(path, MAX_SHAPES_BYTES), path, options);
}

/** Checks the bytes of a file of shapes in any format. `path` is what messages call it. */
export async function parseShapes(bytes: Uint8Array, path: string, options: PlaceReading = {}): Promise<Shapes> {
  const format = formatToRead(path, bytes);
  return { path, format, features: await format.read(bytes, path, options) };
}

/** The largest file of shapes. */
export const MAX_SHAPES_BYTES: number = MAX_JSON_BYTES;

/** The bytes at the start of a file that tell its format. */
export const SIGNATURE_BYTES = 4096;
