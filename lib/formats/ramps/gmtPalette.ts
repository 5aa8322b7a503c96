import { show } from "../../base/checks.ts";
import { parseNumber } from "../../base/text.ts";
import { fade, fromHSV, type HSV, HUE_SECTOR, toHSV, tryPackChannels, tryParseColor } from "../../image/color.ts";
import { clamp, lerp, multiplesIn } from "../../math/mod.ts";
import { GMT_COLOR_NAMES } from "./gmtColorNames.data.ts";
import type { PlainStop, RampDefinition, RampOptions } from "./RampDefinition.ts";
import { checkStopCount, rampError, readRampLines } from "./rampLines.ts";

interface SliceEnd {
  readonly value: number;
  readonly color: GMTColor;
}

const SPECIAL_COLORS = new Map<string, "below" | "above" | "noData">([["B", "below"], ["F", "above"], ["N", "noData"]]);
/** A blend in HSV is followed by this many straight pieces for a sector of hue, or all of saturation or value. */
const HSV_PIECES = 16;

/** Whether a text has a comment that only GMT's palettes have. */
export function isGMTPalette(text: string): boolean {
  return setting(text, "COLOR_MODEL") !== undefined;
}

/** Parses a GMT colour palette table (.cpt). `path` is what messages call it. */
export function parseGMTPalette(text: string, path: string): RampDefinition {
  const { stops, options } = readEntries(text, path);
  if (options.mode === "exact") return { stops, options: { mode: "exact", noData: options.noData } };

  const hinge = hingeOf(text, path);
  const range = rangeOf(text, path);
  if (range) return { stops, options, range, hinge };
  const isMaster = [-1, 0].includes(stops[0][0]) && stops[stops.length - 1][0] === 1;
  return isMaster ? { stops, options, range: "data", hinge } : { stops, options };
}

/** The value in a comment such as "# RANGE = 0/800". A spreadsheet may have quoted it, or added empty cells. */
function setting(text: string, name: string): string | undefined {
  return text.match(new RegExp(`^[ \\t"]*#[ \\t]*${name}[ \\t]*=[ \\t]*([^\\n";]*)`, "im"))?.[1]
    .replace(/,+\s*$/, "").trim();
}

function usesHSV(text: string, path: string): boolean {
  const model = setting(text, "COLOR_MODEL")?.match(/\w+/)?.[0].toUpperCase() ?? "RGB";
  if (model === "RGB" || model === "HSV") return model === "HSV";
  throw rampError(path, `its colour model is ${model}; only RGB and HSV are read`);
}

function rangeOf(text: string, path: string): { min: number; max: number } | undefined {
  const range = setting(text, "RANGE");
  // Without a slash it is a remark.
  if (!range?.includes("/")) return undefined;
  const [min, max] = range.split("/").map((part) => parseNumber(part.trim().split(/\s/)[0]));
  if (Number.isFinite(max - min) && min < max) return { min, max };
  throw rampError(path, `its RANGE is ${show(range)}; write the lower value first, as in "# RANGE = -8000/8000"`);
}

/** A soft hinge is not one: GMT uses it only on request. */
function hingeOf(text: string, path: string): number | undefined {
  if (/^[ \t"]*#[ \t]*HARD_HINGE\b/im.test(text)) return 0;
  const given = setting(text, "HINGE");
  if (given === undefined) return undefined;
  const hinge = parseNumber(given.split(/\s/)[0]);
  if (Number.isFinite(hinge)) return hinge;
  throw rampError(path, `its HINGE is ${show(given)}; write a number`);
}

/** The stops in order, and the special colours. A palette of categories has the mode "exact". */
function readEntries(text: string, path: string): { stops: PlainStop[]; options: RampOptions } {
  const isHSV = usesHSV(text, path);
  const stops: PlainStop[] = [];
  const options: RampOptions = {};
  readRampLines({ text, path, example: "Z0 R G B Z1 R G B, or KEY COLOUR on every line" }, (line) => {
    const fields = line.replace(/;.*/, "").replace(/\s[LUB]\s*$/i, "").split(/[\s,]+/).filter(Boolean);
    const special = SPECIAL_COLORS.get(fields[0]?.toUpperCase());
    if (special) {
      const color = parseGMTColor(fields.slice(1), isHSV);
      options[special] = color?.argb;
      // B and F may be patterns, which are not drawn.
      return color || special !== "noData" && /^p/i.test(fields[1]) ? "setting" : "unreadable";
    }
    const mode = fields.length === 2 ? "exact" : "interpolated";
    options.mode = stops.length === 0 ? mode : options.mode;
    const found = mode === "exact" ? parseCategory(fields, isHSV) : parseSlice(fields, isHSV);
    if (!found || mode !== options.mode) return "unreadable";
    stops.push(...found);
    checkStopCount(stops.length, path);
    return "stop";
  });
  return { stops: stops.sort((a, b) => a[0] - b[0]), options };
}

function parseEnd([first = "", ...rest]: readonly string[], isHSV: boolean): SliceEnd | undefined {
  const value = parseNumber(first);
  const color = parseGMTColor(rest, isHSV);
  return Number.isFinite(value) && color ? { value, color } : undefined;
}

function parseCategory(fields: readonly string[], isHSV: boolean): PlainStop[] | undefined {
  const entry = parseEnd(fields, isHSV);
  return entry && [[entry.value, entry.color.argb]];
}

function parseSlice(fields: readonly string[], isHSV: boolean): PlainStop[] | undefined {
  const hasTriples = fields.length >= 8 || fields.length === 6 && /^[\d.]+$/.test(fields[1]);
  const width = hasTriples ? 4 : 2;
  const low = parseEnd(fields.slice(0, width), isHSV);
  const high = parseEnd(fields.slice(width, 2 * width), isHSV);
  if (!low || !high) return undefined;
  // A slice of one colour gives "-" as its second.
  if (fields[width + 1] === "-") return [[low.value, low.color.argb], [high.value, low.color.argb]];
  const between = isHSV ? blendInHSV(low, high) : [];
  return [[low.value, low.color.argb], ...between, [high.value, high.color.argb]];
}

/** The stops inside a slice that make a ramp, which blends in RGB, follow a blend in HSV. */
function blendInHSV(low: SliceEnd, high: SliceEnd): PlainStop[] {
  const from = low.color.hsv;
  const to = high.color.hsv;
  const turn = to.hue - from.hue;
  const change = Math.max(
    Math.abs(turn) / HUE_SECTOR,
    Math.abs(to.saturation - from.saturation),
    Math.abs(to.value - from.value),
  );
  const pieces = Math.ceil(change * HSV_PIECES);
  const even = Array.from({ length: pieces }, (_, i) => i / pieces);
  // The channels change course at the edge of each sector.
  const corners = multiplesIn(Math.min(from.hue, to.hue), Math.max(from.hue, to.hue), HUE_SECTOR)
    .map((hue) => (hue - from.hue) / turn);
  const fractions = [...new Set([...even, ...corners])].filter((fraction) => fraction > 0 && fraction < 1);
  return fractions.map((fraction) => {
    const color = fromHSV({
      hue: lerp(from.hue, to.hue, fraction),
      saturation: lerp(from.saturation, to.saturation, fraction),
      value: lerp(from.value, to.value, fraction),
    });
    const alpha = lerp(low.color.argb >>> 24, high.color.argb >>> 24, fraction);
    return [lerp(low.value, high.value, fraction), fade(color ?? low.color.argb, alpha / 255)];
  });
}

/** A colour in a GMT palette. Its HSV is kept as written, since hues of 0 and 360 blend differently. */
interface GMTColor {
  readonly argb: number;
  readonly hsv: HSV;
}

/**
 * Reads a colour from three fields, or from one: r/g/b, h-s-v, a grey level, a name, #rrggbb, or "-" for none. It may
 * end in @ and a percentage of transparency. `isHSV` is the palette's colour model.
 */
function parseGMTColor(fields: readonly string[], isHSV: boolean): GMTColor | undefined {
  const [text, transparency = "0"] = fields.join(" ").split("@");
  const color = parseTriple(text, isHSV) ?? fromARGB(parseWord(text));
  const opacity = 1 - clamp(+transparency || 0, 0, 100) / 100;
  return color && { argb: fade(color.argb, opacity), hsv: color.hsv };
}

function fromARGB(argb: number | undefined): GMTColor | undefined {
  return argb === undefined ? undefined : { argb, hsv: toHSV(argb) };
}

function parseTriple(text: string, isHSV: boolean): GMTColor | undefined {
  const numbers = text.split(/[ /-]/).map(parseNumber);
  if (numbers.length !== 3) return undefined;
  const [hue, saturation, value] = numbers;
  // Slashes mean RGB in any model, unless the numbers only make sense as HSV.
  const looksLikeHSV = saturation <= 1 && value > 0 && value <= 1;
  const meansHSV = text.includes("-") || isHSV && (!text.includes("/") || looksLikeHSV);
  if (!meansHSV) return fromARGB(tryPackChannels(numbers));
  const hsv = { hue, saturation, value };
  const argb = Math.abs(hue) <= 720 ? fromHSV(hsv) : undefined;
  return argb === undefined ? undefined : { argb, hsv };
}

function parseWord(text: string): number | undefined {
  if (text === "-") return 0;
  if (/^[\d.]+$/.test(text)) return tryPackChannels(Array(3).fill(parseNumber(text)));
  const name = text.toLowerCase().replace(/^grey(?=\d)/, "gray");
  const hex = /^[a-z\d]{3,24}$/.test(name) ? GMT_COLOR_NAMES.match(` ${name}:(\\w+)`)?.[1] : undefined;
  return tryParseColor(hex ?? text);
}
