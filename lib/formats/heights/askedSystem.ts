// What the option `sourceCrs` says, in the terms in which files declare the same.
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { FileOptions } from "../../elevation/sourceOptions.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import { causeOf, systemOf } from "../placement/systems.ts";
import { UNKNOWN_VERTICAL, verticalOfText } from "../placement/verticalSystem.ts";
import { middleOf } from "../raster/Raster.ts";
import type { AskedSystem } from "./decide.ts";

/** The system that some text names, for a file. Its vertical part must be known, or be settled by the other options. */
export async function askedSystem(
  text: string,
  { sourceUnit, sourceAbove }: FileOptions,
  { transform, raster }: RasterFile,
): Promise<AskedSystem> {
  const refusal = (cause: string) => new OptionError(`Cannot use the source's coordinate system: ${cause}`);
  const crs = await systemOf({ text, from: "--source-crs", middle: middleOf(transform, raster) }).catch((error) => {
    throw refusal(`${causeOf(error)}; give an EPSG code, a PROJ string or WKT`);
  });
  const vertical = verticalOfText(text);
  const missing = [];
  if (Number.isNaN(vertical?.metres) && !sourceUnit) missing.push("--source-unit");
  if (vertical === UNKNOWN_VERTICAL && !sourceAbove) missing.push("--source-above");
  if (missing.length === 0) return { crs, vertical };
  throw refusal(
    `the vertical part of ${show(text)} is not known; say what the heights are with ${missing.join(" and ")}`,
  );
}
