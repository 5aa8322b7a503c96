import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import { textBox } from "../../image/font.ts";
import type { LayerKeys } from "../Layer.ts";
import { furnitureZoom, inCorner, INK, type Page, textWidth } from "./layout.ts";

/** A heading on a panel. It shrinks to fit the picture. */
export function title(
  page: Page,
  { text, subtitle, corner = "top-left", color = INK }: LayerKeys["title"],
): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const [padding, gap] = [12 * zoom, 10 * zoom];
  const lines = ([[text, 22], [subtitle, 12]] as const).flatMap(([words, usual]) => {
    if (!words) return [];
    const size = Math.max(1, Math.min(usual * zoom, usual * (page.width - 70 * zoom) / textWidth(words, usual)));
    return [{ words, size, box: textBox(words, { x: 0, y: 0 }, size, "top-left") }];
  });
  if (lines.length === 0) return [];
  const height = lines.reduce((sum, { box }) => sum + box.height + gap, 2 * padding - gap);
  const panel = inCorner(page, corner, Math.max(...lines.map(({ box }) => box.width)) + 2 * padding, height);
  return [
    new Panel(panel),
    ...lines.map(({ words, size }, i) => {
      const position = { x: panel.left + padding, y: panel.top + padding + i * (lines[0].box.height + gap) };
      return new OMText({
        ...position,
        text: words,
        size,
        anchor: "top-left",
        lineColor: color,
        bold: i === 0,
        declutter: false,
      });
    }),
  ];
}
