import { groupDigits } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import { roundStep } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { LayerKeys } from "../Layer.ts";
import { furnitureZoom, inCorner, INK, type Page, textWidth } from "./layout.ts";

/** A bar of a round length, true across the middle of the picture. */
export function scaleBar(
  page: Page,
  { corner = "bottom-left", unit: name = "km" }: LayerKeys["scale-bar"],
): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const perPixel = metersPerPixel(page.projection);
  const longest = perPixel * Math.min(230 * zoom, page.width * 0.32);
  const large = Length.named(name)!;
  const unit = large.fromMeters(longest) >= 1 ? large : name === "mi" ? Length.FEET : Length.METER;
  const amount = roundStep(unit.fromMeters(longest));
  const [length, size, thickness] = [unit.toMeters(amount) / perPixel, 11 * zoom, Math.round(5 * zoom)];
  const [end, suffix] = [groupDigits(amount), ` ${unit.abbreviation}`];
  const panel = inCorner(
    page,
    corner,
    length + 22 * zoom + textWidth(end, size) / 2 + textWidth(suffix, size),
    34 * zoom,
  );
  const [left, y] = [panel.left + Math.round(13 * zoom) + 0.5, panel.top + Math.round(21 * zoom) + 0.5];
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
