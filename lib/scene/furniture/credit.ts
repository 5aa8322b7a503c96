import { textWidth, wrapped } from "../../image/font.ts";
import type { Credit } from "../../elevation/metadata.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import { Panel } from "../../graphics/Panel.ts";
import { furnitureZoom, INK, type Page } from "./layout.ts";

const TEXT_SIZE = 9.5;
/** In heights of the text. */
const LINE_PITCH = 1.3;
const PADDING = 0.45;
/** On a thumbnail the words shrink, so that they take no more than this share of its height. */
const MAX_SHARE = 0.3;
/** The pixels along the bottom edge that the labels of a graticule or a grid take. */
export const LABEL_ROOM = 20;
const SHRINK = 0.9;

/** The credits of a map, whole, in its bottom right corner. Panels that are laid out later stand above them. */
export function credit(
  page: Page,
  credits: readonly Credit[],
  hasEdgeLabels: boolean,
  size = TEXT_SIZE * furnitureZoom(page),
): OMGraphic[] {
  const padding = PADDING * size;
  const pitch = LINE_PITCH * size;
  const lines = credits.flatMap(({ text }) => wrapped(text, page.width - 2 * padding, size));
  const width = Math.ceil(Math.max(...lines.map((line) => textWidth(line, size))) + 2 * padding);
  const height = Math.ceil(lines.length * pitch + padding);
  if (height > MAX_SHARE * page.height && size > 1) return credit(page, credits, hasEdgeLabels, size * SHRINK);

  const left = page.width - width;
  const top = page.height - height - (hasEdgeLabels ? Math.round(LABEL_ROOM * furnitureZoom(page)) : 0);
  const clearance = Math.ceil(page.height - top + size);
  page.stacks.set("bottom-left", clearance).set("bottom-right", clearance);
  const texts = lines.map((text, i) => {
    const position = { x: left + padding, y: top + padding / 2 + (i + 0.5) * pitch };
    return new OMText({ ...position, text, size, anchor: "left", lineColor: INK, declutter: false });
  });
  return [new Panel({ left, top, width, height }), ...texts];
}
