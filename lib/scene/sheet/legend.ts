// The scale bar and the legend, as they stand below a sheet's map.
import { groupDigits } from "../../base/text.ts";
import { blend, parseColor } from "../../image/color.ts";
import { textWidth } from "../../image/font.ts";
import { lerp, multiplesIn, roundStep } from "../../math/mod.ts";
import { INK, type LegendKey } from "../furniture/layout.ts";
import type { RampScale } from "../furniture/legend.ts";
import { unitFor } from "../furniture/scaleBar.ts";
import type { Pencil } from "./Pencil.ts";

/** The heights, in points before the sheet's zoom, of a scale bar, of a ramp and of a row of keys. */
export const HEIGHTS = { bar: 24, ramp: 30, key: 9.5 };

const SMALL = 6;
const BAR = { top: 9, thickness: 3, reserved: 24 };
const RAMP = { top: 9, thickness: 6, slices: 100, maxWidth: 240 };
const KEY = { swatch: 6.5, indent: 10, gap: 8, size: 6.5 };
const WHITE = 0xffffffff;

/** Draws a bar of round lengths that fits a width, with its first part divided. `metersEach` is the ground in one unit. */
export function drawScaleBar(pencil: Pencil, width: number, metersEach: number, unitName = "km"): void {
  const longest = (width - BAR.reserved) * metersEach;
  const unit = unitFor(unitName, longest / 3);
  const step = roundStep(unit.fromMeters(longest) / 3);
  const length = unit.toMeters(step) / metersEach;
  const parts = Math.floor((width - BAR.reserved) / length);
  const block = (left: number, size: number, isBlack: boolean) =>
    pencil.box({ left, top: BAR.top, width: size, height: BAR.thickness }, isBlack ? INK : "white");
  const tenths = String(step).includes("5") ? 5 : 10;
  for (let i = 0; i < tenths; i++) block(length * i / tenths, length / tenths, i % 2 === 0);
  for (let i = 1; i < parts; i++) block(length * i, length, (i + tenths) % 2 === 1);
  for (let i = 0; i <= parts; i++) {
    pencil.write(groupDigits(i * step), { x: length * i, y: BAR.top - 2.5 }, { size: SMALL, anchor: "bottom" });
  }
  pencil.write(unit.abbreviation, { x: length * parts + 4, y: BAR.top + BAR.thickness / 2 }, { size: SMALL });
}

/** Draws a ramp's colours, as they are printed at an opacity, with round values under them. */
export function drawRamp(pencil: Pencil, available: number, scale: RampScale, opacity: number): void {
  const { min, max } = scale;
  const width = Math.min(RAMP.maxWidth, available - BAR.reserved);
  const bar = { left: 0, top: RAMP.top, width, height: RAMP.thickness };
  pencil.write(scale.title, { x: 0, y: RAMP.top - 3 }, { size: KEY.size, anchor: "bottom-left" });
  for (let i = 0; i < RAMP.slices; i++) {
    const color = parseColor(scale.colorAt(lerp(min, max, (i + 0.5) / RAMP.slices)));
    const left = width * i / RAMP.slices;
    // Each slice runs to the end, so that no paper shows between two.
    pencil.box(
      { ...bar, left, width: width - left },
      blend(WHITE | 0, color | 0, Math.round((color >>> 24) * opacity)) >>> 0,
      0,
    );
  }
  pencil.box(bar, "none");
  const widest = Math.max(...[min, max].map((value) => textWidth(groupDigits(Math.round(value)), SMALL)));
  for (const value of multiplesIn(min, max, scale.step ?? roundStep((max - min) * 2.5 * (widest + 5) / width))) {
    const x = width * (value - min) / (max - min);
    const y = RAMP.top + RAMP.thickness;
    pencil.line([{ x, y }, { x, y: y + 2 }]);
    pencil.write(groupDigits(value), { x, y: y + 3.5 }, { size: SMALL, anchor: "top" });
  }
}

/** How some keys fill columns within a width. A heading that comes first has a row to itself. */
export function layOutKeys(keys: readonly LegendKey[], width: number): { rows: number; pitch: number; headed: number } {
  const headed = keys.length > 0 && keys[0].color === undefined ? 1 : 0;
  const widest = Math.max(0, ...keys.slice(headed).map(({ name }) => textWidth(name, KEY.size)));
  const pitch = Math.min(width, widest + KEY.indent + KEY.gap);
  return { rows: headed + Math.ceil((keys.length - headed) / Math.floor(width / pitch)), pitch, headed };
}

/** Draws a swatch and a name for each key. */
export function drawKeys(pencil: Pencil, width: number, keys: readonly LegendKey[]): void {
  const { rows, pitch, headed } = layOutKeys(keys, width);
  keys.forEach(({ color, name }, i) => {
    const index = i - headed;
    const x = i < headed ? 0 : Math.floor(index / (rows - headed)) * pitch;
    const y = ((i < headed ? 0 : headed + index % (rows - headed)) + 0.5) * HEIGHTS.key;
    const size = Math.max(1, KEY.size * Math.min(1, (width - KEY.indent) / textWidth(name, KEY.size)));
    if (color === undefined) return pencil.write(name, { x, y }, { size });
    pencil.box({ left: x, top: y - KEY.swatch / 2, width: KEY.swatch, height: KEY.swatch }, color, 0.25);
    pencil.write(name, { x: x + KEY.indent, y }, { size });
  });
}
