// Every format of shapes is listed here, and nowhere else.
import { decodeText } from "../../base/decodeText.ts";
import { readStart } from "../../base/files.ts";
import { extensionInName } from "../../dted/names.ts";
import type { Feature, FeatureFormat } from "./FeatureFormat.ts";
import { geoJSONFormat } from "./geojson.ts";

/** Each format. The first reads a file that none claims, since it says best what is wrong. */
export const FEATURE_FORMATS: readonly FeatureFormat[] = [geoJSONFormat];

/** The format of a file of shapes, by its first bytes or else by its name. */
export function featureFormatOf(path: string, start: Uint8Array): FeatureFormat | undefined {
  const text = decodeText(start);
  return FEATURE_FORMATS.find((format) => format.looksLike(text)) ??
    FEATURE_FORMATS.find(({ extensions }) => extensions.includes(extensionInName(path)));
}

/** Reads and checks a file of shapes in any format. */
export async function readFeatures(path: string): Promise<Feature[]> {
  const format = featureFormatOf(path, readStart(path, SIGNATURE_BYTES)) ?? FEATURE_FORMATS[0];
  return await format.read(path);
}

/** The bytes at the start of a file that tell its format. */
export const SIGNATURE_BYTES = 4096;
