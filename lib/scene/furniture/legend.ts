import { groupDigits } from "../../base/text.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { Length } from "../../geo/Length.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMRaster } from "../../graphics/OMRaster.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import type { Color } from "../../image/color.ts";
import { textWidth } from "../../image/font.ts";
import type { Box, Point } from "../../image/geometry.ts";
import { lerp, multiplesIn, roundStep } from "../../math/mod.ts";
import { type Corner, furnitureZoom, inCorner, INK, type LegendKey, type Page } from "./layout.ts";

/** @internal */
export interface LegendKeys {
  corner?: Corner;
  title?: string;
  unit?: "m" | "ft";
  /** Whether it explains the ramp of the terrain too. The default is true. */
  terrain?: boolean;
}

/** A bar of colours, and what its values mean. */
export interface RampScale {
  readonly title: string;
  readonly min: number;
  readonly max: number;
  /** Between the marked values. By default, a round step that leaves them room. */
  readonly step?: number;
  colorAt(value: number): Color;
}

// These sizes are pixels before the furniture's zoom.
const BAR = { width: 220, height: 9, top: 23, panelHeight: 53, textSize: 10.5 };
const KEY = { textSize: 11, pitch: 17, swatch: 11, textIndent: 18, left: 10, top: 6 };
/** The most of a page's width that a bar takes. */
const MAX_BAR_SHARE = 0.36;
const TEXT = { lineColor: INK, declutter: false };

/** The colours of a terrain layer, on a bar with round values. */
export function terrainLegend(page: Page, terrain: OMTerrain, options: LegendKeys): OMGraphic[] {
  const scale = rampScaleOf(terrain, options);
  return scale ? rampLegend(page, scale, options.corner) : [];
}

/** What the colours of a terrain layer mean, if it has a ramp. */
export function rampScaleOf(terrain: OMTerrain, options: LegendKeys): RampScale | undefined {
  const { ramp } = terrain;
  const key = terrain.key(options.unit);
  if (!ramp || key?.kind !== "ramp") return undefined;
  const unit = key.unit === Length.FEET.abbreviation ? Length.FEET : Length.METER;
  return {
    title: options.title ?? `${key.title} (${key.unit})`,
    min: key.min,
    max: key.max,
    step: key.step,
    colorAt: (value: number) => ramp.colorAt(unit.toMeters(value)),
  };
}

/** A bar of colours with round values under it. */
function rampLegend(page: Page, scale: RampScale, corner: Corner = "bottom-right"): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const size = BAR.textSize * zoom;
  const width = Math.round(Math.min(BAR.width * zoom, page.width * MAX_BAR_SHARE));
  const widest = Math.max(...[scale.min, scale.max].map((value) => textWidth(groupDigits(Math.round(value)), size)));
  const padding = Math.round(Math.max(10 * zoom, widest / 2 + 3 * zoom));
  const panel = inCorner(page, corner, width + 2 * padding, BAR.panelHeight * zoom);
  const bar = {
    left: panel.left + padding,
    top: panel.top + Math.round(BAR.top * zoom),
    width,
    height: Math.round(BAR.height * zoom),
  };
  const step = scale.step ?? roundStep((scale.max - scale.min) * 2.5 * (widest + 6 * zoom) / width);
  return [
    new Panel(panel),
    new OMText({ ...TEXT, size, x: bar.left, y: bar.top - 6 * zoom, anchor: "bottom-left", text: scale.title }),
    ...colorBar(bar, scale),
    ...multiplesIn(scale.min, scale.max, step).flatMap((value) => markOnBar(bar, scale, value, zoom)),
  ];
}

function colorBar({ left: x, top: y, width, height }: Box, { min, max, colorAt }: RampScale): OMGraphic[] {
  const pixels = Array.from({ length: width * height }, (_, i) => colorAt(lerp(min, max, (i % width + 0.5) / width)));
  return [
    new OMRaster({ x, y, width, height, pixels }),
    new OMRect({ x: x - 0.5, y: y - 0.5, width: width + 1, height: height + 1, lineColor: INK }),
  ];
}

function markOnBar(bar: Box, { min, max }: RampScale, value: number, zoom: number): OMGraphic[] {
  const x = Math.round(bar.left + (bar.width + 1) * (value - min) / (max - min)) - 0.5;
  const y = bar.top + bar.height;
  return [
    new OMPoly({ x, y, pixels: [{ x: 0, y: 0 }, { x: 0, y: 3 * zoom }], lineColor: INK }),
    new OMText({ ...TEXT, size: BAR.textSize * zoom, x, y: y + 7 * zoom, anchor: "top", text: groupDigits(value) }),
  ];
}

/** A swatch and a name for each of a few colours. A key with no colour is a heading. */
export function keyLegend(page: Page, keys: readonly LegendKey[], options: LegendKeys): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const rows = options.title ? [{ name: options.title }, ...keys] : keys;
  const pitch = KEY.pitch * zoom;
  const widest = Math.max(...rows.map(({ name }) => textWidth(name, KEY.textSize * zoom)));
  const width = widest + (2 * KEY.left + KEY.textIndent) * zoom;
  const panel = inCorner(page, options.corner ?? "bottom-right", width, rows.length * pitch + 2 * KEY.top * zoom);
  const drawn = rows.flatMap((row, i) => {
    const at = { x: panel.left + KEY.left * zoom, y: panel.top + KEY.top * zoom + (i + 0.5) * pitch };
    return keyRow(row, at, zoom);
  });
  return [new Panel(panel), ...drawn];
}

function keyRow({ color, name }: LegendKey, { x, y }: Point, zoom: number): OMGraphic[] {
  const label = { ...TEXT, y, text: name, size: KEY.textSize * zoom, anchor: "left" as const };
  if (color === undefined) return [new OMText({ ...label, x })];
  const side = KEY.swatch * zoom;
  return [
    new OMRect({ x, y: y - side / 2, width: side, height: side, fillColor: color, lineColor: color }),
    new OMText({ ...label, x: x + KEY.textIndent * zoom }),
  ];
}
