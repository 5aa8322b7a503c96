import { DataError } from "../base/DataError.ts";
import { extensionOf } from "../base/paths.ts";
import { readStart, stat } from "../io/files.ts";
import { describeForeign } from "../io/unreadFormats.ts";
import type { FeatureFormat } from "./features/FeatureFormat.ts";
import { FEATURE_FORMATS, featureFormatOf, SIGNATURE_BYTES } from "./features/table.ts";
import type { HeightFormat } from "./heights/HeightFormat.ts";
import { HEIGHT_FORMATS } from "./heights/table.ts";
import { SAMPLE } from "./sample.ts";

/** What an input is. Scene files count as shapes, since only reading them tells them from GeoJSON. */
export type Input =
  | { readonly kind: "sample" | "folder" | "archive" }
  | { readonly kind: "heights"; readonly format: HeightFormat }
  | { readonly kind: "shapes"; readonly format: FeatureFormat };

/** Tells what an input is by its content, or by its name where the content does not say. */
export function identifyInput(path: string): Input {
  if (path === SAMPLE) return { kind: "sample" };
  if (stat(path).isDirectory) return { kind: "folder" };
  const start = readStart(path, SIGNATURE_BYTES);
  const heights = HEIGHT_FORMATS.find((format) => format.looksLike?.(start)) ??
    HEIGHT_FORMATS.find((format) => !format.looksLike && format.isNamed(path));
  if (heights) return { kind: "heights", format: heights };
  if ([".zip", ".gz"].includes(extensionOf(path))) return { kind: "archive" };
  const shapes = featureFormatOf(path, start);
  if (shapes) return { kind: "shapes", format: shapes };
  // A reader says best what is wrong with a file that is named as its own.
  const named = HEIGHT_FORMATS.find((format) => format.isNamed(path));
  if (named) return { kind: "heights", format: named };
  const names = [...HEIGHT_FORMATS, ...FEATURE_FORMATS].map(({ name }) => name).join(", ");
  throw new DataError(`Cannot read "${path}" as ${names} or a scene: ${describeForeign(start)}`, { path });
}
