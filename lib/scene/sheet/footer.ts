// All that stands below a sheet's map. Its sizes are points before the sheet's zoom.
import { wrapped } from "../../image/font.ts";
import { groupDigits } from "../../base/text.ts";
import { type LegendKey, textWidth } from "../furniture/layout.ts";
import type { RampScale } from "../furniture/legend.ts";
import type { TitleKeys } from "../furniture/title.ts";
import { drawKeys, drawRamp, drawScaleBar, HEIGHTS, layOutKeys } from "./legend.ts";
import { drawNorths, type Norths } from "./north.ts";
import type { Pencil } from "./Pencil.ts";

/** What is known of a footer before the map is fitted, and decides its height. */
export interface FooterPlan {
  readonly width: number;
  readonly keys: readonly LegendKey[];
  readonly hasRamp: boolean;
  readonly hasSubtitle: boolean;
}

/** What a footer says. */
export interface Footer {
  readonly title: TitleKeys;
  readonly scale: number;
  /** The ground in one of its units. */
  readonly metersEach: number;
  readonly barUnit: string | undefined;
  readonly ramp: { readonly scale: RampScale; readonly opacity: number } | undefined;
  readonly notes: readonly string[];
  readonly norths: Norths | undefined;
}

const HEADING = { size: 15, baseline: 12, height: 24, ratioSize: 10.5, subtitleSize: 8, subtitleHeight: 11, rule: 6 };
const NOTES = { size: 6.5, leastSize: 3, lineHeight: 1.4 };
const NORTH_WIDTH = 62;
const COLUMN_GAP = 12;
const LEAST_BODY = 68;
/** The share of the width beside the norths that the bar and the legend take. */
const LEGEND_SHARE = 0.48;

function legendWidth({ width }: FooterPlan): number {
  return (width - NORTH_WIDTH) * LEGEND_SHARE;
}

function headingHeight({ hasSubtitle }: FooterPlan): number {
  return HEADING.height + (hasSubtitle ? HEADING.subtitleHeight : 0);
}

/** The height of a footer. */
export function footerHeight(plan: FooterPlan): number {
  const keys = layOutKeys(plan.keys, legendWidth(plan)).rows * HEIGHTS.key;
  return headingHeight(plan) + Math.max(LEAST_BODY, HEIGHTS.bar + (plan.hasRamp ? HEIGHTS.ramp : 0) + keys);
}

/** Draws a footer from its top left corner. */
export function drawFooter(pencil: Pencil, plan: FooterPlan, footer: Footer): void {
  const top = headingHeight(plan);
  const left = legendWidth(plan);
  drawHeading(pencil, plan, footer);
  drawScaleBar(pencil.from({ x: 0, y: top }), left, footer.metersEach, footer.barUnit);
  const { ramp, norths } = footer;
  if (ramp) drawRamp(pencil.from({ x: 0, y: top + HEIGHTS.bar }), left, ramp.scale, ramp.opacity);
  drawKeys(pencil.from({ x: 0, y: top + HEIGHTS.bar + (plan.hasRamp ? HEIGHTS.ramp : 0) }), left, plan.keys);
  const available = { width: plan.width - NORTH_WIDTH - left - COLUMN_GAP, height: footerHeight(plan) - top };
  drawNotes(pencil.from({ x: left + COLUMN_GAP, y: top }), available, footer.notes);
  if (norths) drawNorths(pencil.from({ x: plan.width - NORTH_WIDTH / 2 + 4, y: top + LEAST_BODY / 2 }), norths);
}

function drawHeading(pencil: Pencil, plan: FooterPlan, { title, scale }: Footer): void {
  const { width } = plan;
  const ratio = `1:${groupDigits(scale)}`;
  const available = width - textWidth(ratio, HEADING.ratioSize) - 2 * COLUMN_GAP;
  const writeFitted = (text: string, usualSize: number, y: number, bold: boolean): void => {
    const line = text.replace(/\s+/g, " ");
    const size = Math.max(1, usualSize * Math.min(1, available / textWidth(line, usualSize)));
    pencil.write(line, { x: 0, y }, { size, anchor: "bottom-left", bold, color: title.color });
  };
  writeFitted(title.text, HEADING.size, HEADING.baseline, true);
  if (title.subtitle) {
    writeFitted(title.subtitle, HEADING.subtitleSize, HEADING.baseline + HEADING.subtitleHeight, false);
  }
  pencil.write(ratio, { x: width, y: HEADING.baseline }, {
    size: HEADING.ratioSize,
    anchor: "bottom-right",
    bold: true,
  });
  const y = headingHeight(plan) - HEADING.rule;
  pencil.line([{ x: 0, y }, { x: width, y }]);
}

/** The notes shrink until they fit. */
function drawNotes(
  pencil: Pencil,
  available: { width: number; height: number },
  notes: readonly string[],
  size = NOTES.size,
): void {
  const lines = notes.flatMap((note) => wrapped(note, available.width, size));
  const pitch = size * NOTES.lineHeight;
  const fits = lines.length * pitch <= available.height &&
    lines.every((line) => textWidth(line, size) <= available.width);
  if (!fits && size > NOTES.leastSize) return drawNotes(pencil, available, notes, size - 0.25);
  lines.forEach((line, i) => pencil.write(line, { x: 0, y: (i + 0.5) * pitch }, { size }));
}
