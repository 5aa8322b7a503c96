import { checkChoice, checkFinite, checkInteger, checkPositive, checkRange } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import { type Color, parseColor } from "../../image/color.ts";
import type { ColorRamp } from "./ColorRamp.ts";
import type { OpenMapPalette } from "./openmapViews.ts";
import { coreOf, type RampName } from "./ramps.ts";
import { terrainRGB, terrarium } from "./styles/encodings.ts";
import { aspect, avalanche, slope } from "./styles/gradient.ts";
import { openMapBoundary, openMapColored, openMapFeet, openMapMeters, openMapSlope } from "./styles/openMap.ts";
import { color, hillshade, relief } from "./styles/relief.ts";
import type { HeightBand, KeyClass, Style } from "./styles/Style.ts";

export type { Style };

/** What a picture of terrain shows. */
export type TerrainStyle =
  | "relief"
  | "hillshade"
  | "color"
  | "slope"
  | "aspect"
  | "avalanche"
  | "terrarium"
  | "terrain-rgb"
  | OpenMapStyle;

/** The views of OpenMap's DTED layer. */
export type OpenMapStyle = "openmap-slope" | "openmap-colored" | "openmap-meters" | "openmap-feet" | "openmap-boundary";

const STYLE_TABLE: Record<TerrainStyle, Style> = {
  "relief": relief,
  "hillshade": hillshade,
  "color": color,
  "slope": slope,
  "aspect": aspect,
  "avalanche": avalanche,
  "terrarium": terrarium,
  "terrain-rgb": terrainRGB,
  "openmap-slope": openMapSlope,
  "openmap-colored": openMapColored,
  "openmap-meters": openMapMeters,
  "openmap-feet": openMapFeet,
  "openmap-boundary": openMapBoundary,
};

const DEFAULT_STYLE = "relief";

/** The name of every style. */
export const STYLES = Object.keys(STYLE_TABLE) as readonly TerrainStyle[];

/** The styles that have a light. */
export const LIT_STYLES: readonly TerrainStyle[] = ["relief", "hillshade", "avalanche"];

/** The style with a name, or the default. An unknown name is an `OptionError`. */
export function styleNamed(name: string = DEFAULT_STYLE): Style {
  return STYLE_TABLE[checkChoice("style", name, STYLES)];
}

/** What the colours of a style mean, as plain data. Colours are #rrggbb or #rrggbbaa. */
export type StyleKey = RampKey | ClassKey;

/** The key of a style that has a ramp. */
export interface RampKey {
  readonly kind: "ramp";
  readonly title: string;
  readonly unit: string;
  /** The values that a legend spans. Stops may lie beyond them. */
  readonly min: number;
  readonly max: number;
  /** Between the marked values, if not any round step. */
  readonly step?: number;
  readonly mode: ColorRamp["mode"];
  readonly stops: readonly { readonly value: number; readonly color: string }[];
}

/** The key of a style that has a few fixed colours. */
export interface ClassKey {
  readonly kind: "classes";
  readonly title: string;
  readonly unit: string;
  readonly classes: readonly KeyClass[];
}

/** What a key depends on besides the style. An `OMTerrain` has these, once it is generated. */
export interface KeyOptions extends Pick<TerrainOptions, "contrast" | "bandHeight" | "colorTable"> {
  /** The ramp as fitted to a view. The styles that colour heights have no key without it. */
  readonly ramp?: ColorRamp;
  readonly sea?: Color | false;
  /** Whether the relief is left out. */
  readonly overlay?: boolean;
  /** The unit of heights. */
  readonly unit?: "m" | "ft";
}

/** The key to a style, or undefined if its colours need none, as with a hillshade. */
export function keyOfStyle(name: TerrainStyle, options: KeyOptions = {}): StyleKey | undefined {
  const { legend, bands, classes, overlayClasses = [], hasRamp, defaultRamp, defaultSea = false } = styleNamed(name);
  const length = options.unit === "ft" && !legend ? Length.FEET : Length.METER;
  const words = legend ?? { title: "Height", unit: length.abbreviation };
  const { ramp = defaultRamp?.(), sea = defaultSea, overlay, contrast, bandHeight, colorTable } = options;
  if (classes) {
    const water = sea === false ? [] : [{ name: "Sea", color: hexOf(sea) }];
    return { kind: "classes", ...words, classes: overlay ? overlayClasses : [...classes, ...water] };
  }
  if (bands) {
    const ofHeights = bands({ ...checkTerrainOptions({ contrast, bandHeight }), colorTable });
    return { kind: "classes", ...words, classes: ofHeights.map((band) => classOfBand(band, length)) };
  }
  if (!hasRamp || !ramp) return undefined;
  // A far stop that stands for "everything beyond" would squeeze out the rest.
  const core = coreOf(ramp.stops.map(([value]) => value));
  const min = length.fromMeters(core.min);
  const max = Math.max(length.fromMeters(core.max), min + 1e-6);
  const stops = ramp.stops.map(([value, color]) => ({ value: length.fromMeters(value), color: hexOf(color) }));
  return { kind: "ramp", ...words, min, max, mode: ramp.mode, stops };
}

function classOfBand({ color, from, below }: HeightBand, length: Length): KeyClass {
  const [least, most] = [from, below].map((meters) => groupDigits(Math.round(length.fromMeters(meters))));
  const unit = length.abbreviation;
  if (from === -Infinity) return { name: `Under ${most} ${unit}`, color: hexOf(color) };
  return { name: below === Infinity ? `Over ${least} ${unit}` : `${least} to ${most} ${unit}`, color: hexOf(color) };
}

/** A colour as #rrggbb, or as #rrggbbaa unless it is opaque. */
export function hexOf(color: Color): string {
  const digits = (parseColor(color) >>> 0).toString(16).padStart(8, "0");
  const alpha = digits.slice(0, 2);
  return `#${digits.slice(2)}${alpha === "ff" ? "" : alpha}`;
}

/** How terrain is drawn. */
export interface TerrainOptions {
  /** The default is "relief": colour by height, shaded. */
  style?: TerrainStyle;
  /** The colours of heights, or of degrees in the styles "slope" and "aspect". The default is "atlas". */
  ramp?: RampName | ColorRamp;
  /** The least and greatest value that the ramp is fitted to. By default, those of the cells in view. */
  range?: readonly [number, number];
  /** The colour of the sea, or false to colour height 0 as land. The default comes from the ramp. */
  sea?: Color | false;
  /** Where the light comes from, in degrees clockwise from the top of the picture. The default is 315. */
  azimuth?: number;
  /** The light's degrees above the horizon. The default is 45. */
  altitude?: number;
  /** Multiplies heights for shading. The default is 1, but "relief" raises it for low ground and for small scales. */
  zFactor?: number;
  /** Whether light comes from four directions, as with gdaldem's option. By default "relief" has some of each. */
  multidirectional?: boolean;
  /** From 0 to 1, the default. */
  opacity?: number;
  /** For OpenMap's views: from 1 to 5. The default is 3. */
  contrast?: number;
  /** For OpenMap's views: the metres or feet in a band. The default is 25. */
  bandHeight?: number;
  /** For OpenMap's views: the colours, such as a {@link DTEDFrameColorTable}. */
  colorTable?: OpenMapPalette;
}

/** The options that have fixed defaults, with those defaults, if all are possible. */
export function checkTerrainOptions(options: TerrainOptions) {
  const { style = DEFAULT_STYLE, azimuth = 315, altitude = 45, opacity = 1, contrast = 3, bandHeight = 25 } = options;
  if (options.zFactor !== undefined) checkPositive("z factor", options.zFactor);
  if (options.range && !(checkFinite("range", options.range[0]) < checkFinite("range", options.range[1]))) {
    throw new OptionError(`Cannot use range ${options.range}: the least value comes first`);
  }
  return {
    style: checkChoice("style", style, STYLES),
    azimuth: checkRange("azimuth", azimuth, -360, 360),
    altitude: checkRange("altitude", altitude, 0, 90),
    opacity: checkRange("opacity", opacity, 0, 1),
    contrast: checkInteger("contrast", contrast, 1, 5),
    bandHeight: checkPositive("band height", bandHeight),
  };
}

/** Whether a style's pixels are heights in code, and not colours. */
export function isEncoding(style: string | undefined): style is "terrarium" | "terrain-rgb" {
  return STYLE_TABLE[style as TerrainStyle]?.encoding !== undefined;
}
