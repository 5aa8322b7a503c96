import { groupDigits } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMRaster } from "../../graphics/OMRaster.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import type { Color } from "../../image/color.ts";
import { lerp, multiplesIn, roundStep } from "../../math/mod.ts";
import { coreOf } from "../../terrain/farStops.ts";
import type { OMTerrain } from "../../terrain/OMTerrain.ts";
import type { LayerKeys } from "../Layer.ts";
import { furnitureZoom, inCorner, INK, type Page, textWidth } from "./layout.ts";

const TITLES: Partial<Record<string, string>> = { slope: "Slope (°)", aspect: "Downhill bearing (°)" };

/** The colours of a terrain layer, on a bar with round values. */
export function rampLegend(
  page: Page,
  terrain: OMTerrain,
  { corner = "bottom-right", title, unit: name = "m" }: LayerKeys["legend"],
): OMGraphic[] {
  const unit = name === "ft" && !TITLES[terrain.style] ? Length.FEET : Length.METER;
  const ramp = terrain.ramp;
  if (!ramp) return [];
  // A far stop that stands for "everything beyond" would squeeze out the rest.
  const core = coreOf(ramp.stops.map(([value]) => value));
  const min = unit.fromMeters(core.min);
  const max = Math.max(unit.fromMeters(core.max), min + 1e-6);
  const zoom = furnitureZoom(page);
  const [width, height, size] = [
    Math.round(Math.min(220 * zoom, page.width * 0.36)),
    Math.round(9 * zoom),
    10.5 * zoom,
  ];
  const widest = Math.max(...[min, max].map((value) => textWidth(groupDigits(Math.round(value)), size)));
  const padding = Math.round(Math.max(10 * zoom, widest / 2 + 3 * zoom));
  const panel = inCorner(page, corner, width + 2 * padding, 53 * zoom);
  const [x, y] = [panel.left + padding, panel.top + Math.round(23 * zoom)];
  const pixels = Array.from(
    { length: width * height },
    (_, i) => ramp.colorAt(unit.toMeters(lerp(min, max, (i % width + 0.5) / width))),
  );
  const step = terrain.style === "aspect" ? 90 : roundStep((max - min) * 2.5 * (widest + 6 * zoom) / width);
  const text = { size, lineColor: INK, declutter: false };
  return [
    new Panel(panel),
    new OMText({
      ...text,
      x,
      y: y - 6 * zoom,
      anchor: "bottom-left",
      text: title ?? TITLES[terrain.style] ?? `Height (${name})`,
    }),
    new OMRaster({ x, y, width, height, pixels }),
    new OMRect({ x: x - 0.5, y: y - 0.5, width: width + 1, height: height + 1, lineColor: INK }),
    ...multiplesIn(min, max, step).flatMap((value) => {
      const at = { x: Math.round(x + (width + 1) * (value - min) / (max - min)) - 0.5, y: y + height };
      return [
        new OMPoly({ ...at, pixels: [{ x: 0, y: 0 }, { x: 0, y: 3 * zoom }], lineColor: INK }),
        new OMText({ ...text, x: at.x, y: at.y + 7 * zoom, anchor: "top", text: groupDigits(value) }),
      ];
    }),
  ];
}

/** A swatch and a name for each of a few colours. */
export function keyLegend(
  page: Page,
  keys: readonly [Color, string][],
  { corner = "bottom-right", title }: LayerKeys["legend"],
): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const rows: [Color | undefined, string][] = [...title ? [[undefined, title] as [undefined, string]] : [], ...keys];
  const [size, pitch] = [11 * zoom, 17 * zoom];
  const panel = inCorner(
    page,
    corner,
    Math.max(...rows.map(([, name]) => textWidth(name, size))) + 38 * zoom,
    rows.length * pitch + 12 * zoom,
  );
  return [
    new Panel(panel),
    ...rows.flatMap(([color, text], i) => {
      const [x, y] = [panel.left + 10 * zoom, panel.top + 6 * zoom + (i + 0.5) * pitch];
      const label = new OMText({
        x: color === undefined ? x : x + 18 * zoom,
        y,
        text,
        size,
        anchor: "left",
        lineColor: INK,
        declutter: false,
      });
      if (color === undefined) return [label];
      return [
        new OMRect({ x, y: y - 5.5 * zoom, width: 11 * zoom, height: 11 * zoom, fillColor: color, lineColor: color }),
        label,
      ];
    }),
  ];
}
