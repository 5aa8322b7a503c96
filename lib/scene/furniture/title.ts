import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import type { Color } from "../../image/color.ts";
import { textBox, textWidth } from "../../image/font.ts";
import type { Box } from "../../image/geometry.ts";
import { type Corner, furnitureZoom, inCorner, INK, type Page } from "./layout.ts";

/** @internal */
export interface TitleKeys {
  text: string;
  subtitle?: string;
  corner?: Corner;
  color?: Color;
}

interface Line {
  readonly words: string;
  readonly size: number;
  readonly box: Box;
}

const TITLE_SIZE = 22;
const SUBTITLE_SIZE = 12;
/** The pixels of a picture's width that margins and padding keep from the text. */
const RESERVED_WIDTH = 70;

/** A heading on a panel. It shrinks to fit the picture. */
export function title(
  page: Page,
  { text, subtitle, corner = "top-left", color = INK }: TitleKeys,
): OMGraphic[] {
  const zoom = furnitureZoom(page);
  const padding = 12 * zoom;
  const gap = 10 * zoom;
  const lines: Line[] = [];
  if (text) lines.push(fitLine(page, text, TITLE_SIZE));
  if (subtitle) lines.push(fitLine(page, subtitle, SUBTITLE_SIZE));
  if (lines.length === 0) return [];
  const height = lines.reduce((sum, { box }) => sum + box.height + gap, 2 * padding - gap);
  const width = Math.max(...lines.map(({ box }) => box.width)) + 2 * padding;
  const panel = inCorner(page, corner, width, height);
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

function fitLine(page: Page, words: string, usualSize: number): Line {
  const zoom = furnitureZoom(page);
  const largest = usualSize * (page.width - RESERVED_WIDTH * zoom) / textWidth(words, usualSize);
  const size = Math.max(1, Math.min(usualSize * zoom, largest));
  return { words, size, box: textBox(words, { x: 0, y: 0 }, size, "top-left") };
}
