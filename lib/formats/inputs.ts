import { DataError } from "../base/DataError.ts";
import { readStart, stat } from "../base/files.ts";
import { decodeText } from "../base/decodeText.ts";
import { describeForeign, looksLikeDTED } from "../dted/headers.ts";
import { extensionInName, isDTEDName, isHGTName } from "../dted/names.ts";
import { looksLikeTIFF } from "./readGeoTIFF.ts";
import { SAMPLE } from "./sample.ts";

/** What an input is. */
export type InputKind = "sample" | "folder" | "dted" | "hgt" | "geotiff" | "json";

/** Tells what an input is by its content, or by its name where the content does not say. */
export function kindOf(path: string): InputKind {
  if (path === SAMPLE) return "sample";
  if (stat(path).isDirectory) return "folder";
  const start = readStart(path, 4096);
  if (looksLikeDTED(start)) return "dted";
  if (looksLikeTIFF(start)) return "geotiff";
  if (isHGTName(path)) return "hgt";
  if (/^\s*\{/.test(decodeText(start)) || /json$/.test(extensionInName(path))) return "json";
  // The DTED reader says best what is wrong with a file that is named as DTED.
  if (isDTEDName(path)) return "dted";
  throw new DataError(`Cannot read "${path}" as DTED, HGT, GeoTIFF, GeoJSON or a scene: ${describeForeign(start)}`, {
    path,
  });
}
