import { decodeText } from "../../base/decodeText.ts";
import { pathOf } from "../../base/paths.ts";
import { formatNumber } from "../../base/text.ts";
import { parseRampFile } from "../../formats/ramps/rampFile.ts";
import { channelsOf } from "../../image/color.ts";
import { MEGABYTE, readBytes } from "../../io/files.ts";
import { ColorRamp } from "./ColorRamp.ts";
import { MasterRamp, stretch } from "./MasterRamp.ts";

const PRINTED_DECIMALS = 2;
const PRINTED_STEP = 0.01;

/** Reads a gdaldem colour file, a GMT .cpt file or a colour map exported from QGIS. */
export function readRamp(location: string | URL): ColorRamp {
  const path = pathOf(location);
  // Only comments and labels can be in another code page, and neither is used.
  return parseRamp(decodeText(readBytes(path, 8 * MEGABYTE)), path);
}

/** The ramp in the text of a ramp file. `path` is what messages call it. */
export function parseRamp(text: string, path: string): ColorRamp {
  const definition = parseRampFile(text, path);
  if (!("range" in definition)) return new ColorRamp(definition.stops, definition.options);
  const { stops, options, range, hinge } = definition;
  if (range === "data") return new MasterRamp(stops, { ...options, hinge });
  return new ColorRamp(stretch(stops, { ...range, hinge }), options);
}

/** Writes a ramp as a gdaldem colour file, with QGIS's line for its mode unless it blends. */
export function formatRamp({ stops, mode, noData, below, above }: ColorRamp): string {
  const entry = (value: string, color: number) => `${value} ${channelsOf(color).join(" ")}\n`;
  const stop = (value: number, color: number) => entry(formatNumber(value, PRINTED_DECIMALS), color);
  const lines = stops.map(([value, color]) => stop(value, color));
  if (below !== undefined) lines.unshift(stop(stops[0][0] - PRINTED_STEP, below));
  if (above !== undefined) lines.push(stop(stops[stops.length - 1][0] + PRINTED_STEP, above));
  if (noData !== 0) lines.push(entry("nv", noData));
  if (mode !== "interpolated") lines.unshift(`INTERPOLATION:${mode.toUpperCase()}\n`);
  return lines.join("");
}
