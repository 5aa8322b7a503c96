import { groupDigits } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import { textWidth } from "../../image/font.ts";
import { roundStep } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import { type Corner, furnitureZoom, inCorner, INK, type Page } from "./layout.ts";

/** @internal */
export interface ScaleBarKeys {
  corner?: Corner;
  unit?: "km" | "mi" | "nm";
}

/** A bar of a round length, true across the middle of the picture. */
export function scaleBar(
  page: Page,
  { corner = "bottom-left", unit: name = "km" }: ScaleBarKeys,
): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const perPixel = metersPerPixel(page.projection);
  const longest = perPixel * Math.min(230 * zoom, page.width * 0.32);
  const unit = unitFor(name, longest);
  const amount = roundStep(unit.fromMeters(longest));
  const length = unit.toMeters(amount) / perPixel;
  const size = 11 * zoom;
  const thickness = Math.round(5 * zoom);
  const end = groupDigits(amount);
  const suffix = ` ${unit.abbreviation}`;
  const width = length + 22 * zoom + textWidth(end, size) / 2 + textWidth(suffix, size);
  const panel = inCorner(page, corner, width, 34 * zoom);
  // Half a pixel in, the bar's outline is sharp.
  const left = panel.left + Math.round(13 * zoom) + 0.5;
  const y = panel.top + Math.round(21 * zoom) + 0.5;
  // Each part is a round length too.
  const parts = String(amount).includes("5") ? 5 : 4;
  const label = (text: string, x: number) =>
    new OMText({ text, x, y: y - 4 * zoom, size, anchor: "bottom-left", lineColor: INK, declutter: false });
  return [
    new Panel(panel),
    ...Array.from({ length: parts }, (_, i) => {
      const box = { x: left + i * length / parts, y, width: length / parts, height: thickness };
      return new OMRect({ ...box, fillColor: i % 2 ? "white" : INK, lineColor: INK });
    }),
    label("0", left - textWidth("0", size) / 2),
    label(end + suffix, left + length - textWidth(end, size) / 2),
  ];
}

/** The unit that is named, or a smaller one if the bar would be less than one of it. */
export function unitFor(name: string, meters: number): Length {
  const named = Length.named(name)!;
  if (named.fromMeters(meters) >= 1) return named;
  return name === "mi" ? Length.FEET : Length.METER;
}
