import { extensionOf } from "../../base/paths.ts";
import { parseNumber } from "../../base/text.ts";
import { fade, tryPackChannels, tryParseColor } from "../../image/color.ts";
import { clamp } from "../../math/mod.ts";
import { isGMTPalette, parseGMTPalette } from "./gmtPalette.ts";
import type { RampDefinition, RampOptions, RampStop } from "./RampDefinition.ts";
import { checkStopCount, readRampLines } from "./rampLines.ts";

/** The names in gdaldem's files whose colours are not those of CSS. */
const GDAL_COLORS = new Map([
  ["green", 0xff00ff00],
  ["aqua", 0xff00bfbf],
  ["grey", 0xffbfbfbf],
  ["gray", 0xffbfbfbf],
  ["orange", 0xffff7f00],
  ["brown", 0xffbf7f3f],
  ["purple", 0xff7f00ff],
  ["violet", 0xff7f00ff],
  ["indigo", 0xff007fff],
]);
/** What stands for the "inf" with which QGIS ends a discrete map. */
const INFINITY = 1e9;

/** Parses the text of a ramp file. `path` is what messages call it. */
export function parseRampFile(text: string, path: string): RampDefinition {
  if (extensionOf(path) === ".cpt" || isGMTPalette(text)) return parseGMTPalette(text, path);
  const stops: RampStop[] = [];
  const options: RampOptions = {};
  readRampLines({ text, path, example: "VALUE R G B [A], or VALUE NAME" }, (line) => {
    const mode = line.match(/^INTERPOLATION\s*:\s*(INTERPOLATED|DISCRETE|EXACT)\b/i)?.[1];
    if (mode) {
      options.mode = mode.toLowerCase() as RampOptions["mode"];
      return "setting";
    }
    const stop = parseGDALLine(line);
    if (!stop) return "unreadable";
    if (stop[0] === "nv") {
      options.noData = stop[1];
      return "setting";
    }
    stops.push(stop);
    return "stop";
  });
  checkStopCount(stops.length, path);
  return { stops, options };
}

function parseGDALLine(line: string): RampStop | undefined {
  // Between semicolons or tabs, a comma in the first field is a decimal one.
  const tidy = line.replace(/^([+\u2212-]?\d+),(\d+\s*%?\s*[;\t])/, "$1.$2").replace(/\s+%/, "%");
  const [first = "", ...rest] = tidy.split(/[\s,:;|]+/).filter(Boolean);
  const value = parseGDALValue(first);
  const color = parseGDALColor(rest);
  return value === undefined || color === undefined ? undefined : [value, color];
}

function parseGDALValue(field: string): number | string | undefined {
  if (/^(nv|nodata|nan)$/i.test(field)) return "nv";
  if (/^\+?inf$/i.test(field)) return INFINITY;
  if (/^-inf$/i.test(field)) return -INFINITY;
  const number = parseNumber(field.replace(/%$/, ""));
  if (!Number.isFinite(number)) return undefined;
  return field.endsWith("%") ? `${number}%` : number;
}

function parseGDALColor(fields: readonly string[]): number | undefined {
  if (fields.length === 0) return undefined;
  const numbers = fields.slice(0, 4).map(parseNumber);
  // What follows the colour may be a label.
  if (!Number.isNaN(numbers[0])) return tryPackChannels(Number.isNaN(numbers[3]) ? numbers.slice(0, 3) : numbers);
  const color = GDAL_COLORS.get(fields[0].toLowerCase()) ?? tryParseColor(fields[0]);
  if (color === undefined || !Number.isFinite(numbers[1])) return color;
  return fade(color, clamp(numbers[1], 0, 255) / 255);
}
