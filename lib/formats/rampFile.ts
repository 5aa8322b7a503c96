import { show } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { MEGABYTE, readBytes } from "../base/files.ts";
import { decodeText } from "../base/decodeText.ts";
import { extensionOf, pathOf } from "../base/paths.ts";
import { formatNumber, parseNumber } from "../base/text.ts";
import { argb, channelsOf, fade, tryParseColor } from "../image/color.ts";
import { clamp, modulo } from "../math/mod.ts";
import { ColorRamp, type RampOptions, type RampStop } from "../terrain/ColorRamp.ts";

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
const MAX_STOPS = 65_536;

/** Reads a gdaldem colour file, a GMT .cpt file or a colour map exported from QGIS. */
export function readRamp(location: string | URL): ColorRamp {
  const path = pathOf(location);
  // Only comments and labels can be in another code page, and neither is used.
  return parseRamp(decodeText(readBytes(path, 8 * MEGABYTE)), path);
}

/** Parses the text of a ramp file. `path` is what messages call it. */
export function parseRamp(text: string, path: string): ColorRamp {
  const fail = (cause: string) => new DataError(`Cannot read ramp "${path}": ${cause}`, { path });
  const model = text.match(/^[ \t]*#[ \t]*COLOR_MODEL[ \t]*=[ \t]*\+?(\w+)/im)?.[1].toLowerCase();
  if (model && model !== "rgb" && model !== "hsv") {
    throw fail(`its colour model is ${model.toUpperCase()}; only RGB and HSV are read`);
  }
  const isGMT = model !== undefined || extensionOf(path) === ".cpt";
  const stops: RampStop[] = [];
  const options: RampOptions = {};
  let title: string | undefined;
  text.split("\n").forEach((raw, index) => {
    const line = raw.replaceAll('"', "").trim();
    if (/^(#|\/|sep=|[,;\s]*$)/i.test(line)) return;
    const mode = line.match(/^INTERPOLATION\s*:\s*(INTERPOLATED|DISCRETE|EXACT)\b/i)?.[1];
    if (mode) return void (options.mode = mode.toLowerCase() as RampOptions["mode"]);
    const entries = isGMT ? parseGMTLine(line, model === "hsv") : parseGDALLine(line);
    const complaint = `line ${index + 1} is ${show(raw.trim())}; write ${
      isGMT ? "Z0 R G B Z1 R G B" : "VALUE R G B [A], or VALUE NAME"
    }`;
    // Words above the first stop are a title or a header.
    if (!entries && stops.length === 0 && /^\p{L}/u.test(line) && !/^nv\b/i.test(line)) {
      return void (title ??= complaint);
    }
    if (!entries) throw fail(complaint);
    for (const [value, color] of entries) {
      if (value === "nv") options.noData = color;
      else stops.push([value, color]);
    }
  });
  if (stops.length === 0) throw fail(title ?? "it has no colour stops");
  if (stops.length > MAX_STOPS) throw fail(`it has more than ${MAX_STOPS} stops`);
  return new ColorRamp(stops, options);
}

/** Writes a ramp as a gdaldem colour file. */
export function formatRamp({ stops }: ColorRamp): string {
  return stops.map(([value, color]) => `${formatNumber(value, 2)} ${channelsOf(color).join(" ")}\n`).join("");
}

function colorFromChannels(fields: readonly (string | undefined)[]): number | undefined {
  const [red, green, blue, alpha = 255] = fields.map((field) =>
    field === undefined ? undefined : Math.round(parseNumber(field))
  );
  return [red, green, blue, alpha].every((channel) => channel! >= 0 && channel! <= 255)
    ? argb(red!, green!, blue!, alpha)
    : undefined;
}

function parseGDALLine(line: string): RampStop[] | undefined {
  // Between semicolons or tabs, a comma in the first field is a decimal one.
  const tidy = line.replace(/^([+-]?\d+),(\d+\s*%?\s*[;\t])/, "$1.$2").replace(/\s+%/, "%");
  const [first, ...rest] = tidy.split(/[\s,:;|]+/).filter(Boolean);
  // QGIS ends a discrete map with "inf".
  const number = /^[+-]?inf$/i.test(first) ? (first[0] === "-" ? -1e9 : 1e9) : parseNumber(first.replace(/%$/, ""));
  const value = /^(nv|nodata|nan)$/i.test(first)
    ? "nv"
    : !Number.isFinite(number)
    ? undefined
    : first.endsWith("%")
    ? `${number}%`
    : number;
  const isNumber = (field?: string) => field !== undefined && !Number.isNaN(parseNumber(field));
  let color: number | undefined;
  if (isNumber(rest[0])) {
    color = colorFromChannels([rest[0], rest[1] ?? "", rest[2] ?? "", isNumber(rest[3]) ? rest[3] : undefined]);
  } else if (rest[0]) {
    color = GDAL_COLORS.get(rest[0].toLowerCase()) ?? tryParseColor(rest[0]);
    if (color !== undefined && isNumber(rest[1])) color = fade(color, clamp(+rest[1], 0, 255) / 255);
  }
  return value === undefined || color === undefined ? undefined : [[value, color]];
}

function parseGMTLine(line: string, isHSV: boolean): RampStop[] | undefined {
  const fields = line.replace(/;.*/, "").replace(/\s[LUB]\s*$/, "").trim().split(/[\s,]+/);
  const colorOf = (parts: string[]): number | undefined => {
    const [text, transparency = "0"] = parts.join("/").split("@");
    const triple = text.split(/[/-]/);
    let color: number | undefined;
    if (text === "-") color = 0;
    else if (triple.length === 3) {
      color = isHSV || text.includes("-") ? fromHSV(triple.map(parseNumber)) : colorFromChannels(triple);
    } else {color = /^[\d.]+$/.test(text)
        ? colorFromChannels([text, text, text])
        : text === "green"
        ? 0xff00ff00
        : tryParseColor(text);}
    return color === undefined ? undefined : fade(color, 1 - clamp(+transparency || 0, 0, 100) / 100);
  };
  if (/^[BF]$/i.test(fields[0])) return [];
  const width = fields.length >= 8 ? 4 : fields.length === 6 ? (/^[\d.]+$/.test(fields[1]) ? 4 : 2) : 2;
  const entries: [number | string, number | undefined][] = /^N$/i.test(fields[0])
    ? [["nv", colorOf(fields.slice(1))]]
    : [0, width].map((at) => [parseNumber(fields[at] ?? ""), colorOf(fields.slice(at + 1, at + width))]);
  // A slice of one colour gives "-" as its second.
  if (fields[width + 1] === "-" && entries.length === 2) entries[1][1] = entries[0][1];
  return entries.every(([value, color]) => !Number.isNaN(value) && color !== undefined)
    ? entries as RampStop[]
    : undefined;
}

function fromHSV([hue, saturation, value]: number[]): number | undefined {
  return colorFromChannels([5, 3, 1].map((turn) => {
    const sector = modulo(turn + hue / 60, 6);
    return String(255 * value * (1 - saturation * clamp(Math.min(sector, 4 - sector), 0, 1)));
  }));
}
