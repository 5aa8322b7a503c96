// The key to a chart's colours, in rows above its axes.
import type { Color } from "../../image/color.ts";
import { textWidth } from "../../image/font.ts";
import { boxPath } from "../../image/geometry.ts";
import { CAPTION_PITCH, type Chart, MARGIN } from "./Chart.ts";

/** A colour and what it means. */
export interface KeyEntry {
  readonly color: Color;
  readonly name: string;
}

/** Entries, each with the pixel of its left edge. */
type KeyRow = (KeyEntry & { readonly left: number })[];

const SWATCH = 11;
const GAP = 16;
const TEXT_SIZE = 11;

/** Lays entries out in as many rows as a chart of some width needs. */
export function keyRows(entries: readonly KeyEntry[], chartWidth: number): KeyRow[] {
  const rows: KeyRow[] = [];
  let left = Infinity;
  for (const { color, name } of entries) {
    const width = GAP + textWidth(name, TEXT_SIZE);
    if (left + width > chartWidth) {
      rows.push([]);
      left = MARGIN.left;
    }
    rows.at(-1)!.push({ color, name, left });
    left += width + GAP;
  }
  return rows;
}

/** Draws a key. The chart must have an empty last caption for each row. */
export function drawKey(chart: Chart, rows: readonly KeyRow[]): void {
  rows.toReversed().forEach((row, i) => {
    const y = chart.plot.top - GAP - i * CAPTION_PITCH;
    for (const { color, name, left } of row) {
      chart.canvas.fill([boxPath({ left, top: y - SWATCH / 2, width: SWATCH, height: SWATCH })], color);
      chart.write(name, { x: left + GAP, y }, "left", TEXT_SIZE);
    }
  });
}
