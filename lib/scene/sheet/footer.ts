// All that stands below a sheet's map. Its sizes are points before the sheet's zoom.
import { textWidth, wrapped } from "../../image/font.ts";
import { groupDigits } from "../../base/text.ts";
import type { LegendKey } from "../furniture/layout.ts";
import type { RampScale } from "../furniture/legend.ts";
import type { TitleKeys } from "../furniture/title.ts";
import type { CompassAdvice } from "./Compass.ts";
import { drawKeys, drawRamp, drawScaleBar, HEIGHTS, layOutKeys } from "./legend.ts";
import { drawMagneticNorths, drawNorths, type Norths } from "./north.ts";
import type { Pencil } from "./Pencil.ts";

/** What is known of a footer before the map is fitted, and decides its height. */
export interface FooterPlan {
  readonly width: number;
  readonly keys: readonly LegendKey[];
  readonly hasRamp: boolean;
  readonly hasSubtitle: boolean;
  readonly hasCompass?: boolean;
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
  readonly compass?: CompassAdvice;
}

const HEADING = { size: 15, baseline: 12, height: 24, ratioSize: 10.5, subtitleSize: 8, subtitleHeight: 11, rule: 6 };
const NOTES = { size: 6.5, leastSize: 3, lineHeight: 1.4 };
const NORTH_WIDTH = 62;
const COLUMN_GAP = 12;
const LEAST_BODY = 68;
/** The strip for a compass has one area whatever it says, so that the maps of a set of pages are alike. */
const COMPASS = { area: 29_000, leastHeight: 44, gap: 3 };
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
  return bodyBottom(plan) + (plan.hasCompass ? compassStrip(plan).height : 0);
}

function compassStrip(plan: FooterPlan): { width: number; height: number } {
  const width = plan.width - NORTH_WIDTH - COLUMN_GAP / 2;
  return { width, height: Math.max(COMPASS.leastHeight, COMPASS.area / width) };
}

function bodyBottom(plan: FooterPlan): number {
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
  const available = { width: plan.width - NORTH_WIDTH - left - COLUMN_GAP, height: bodyBottom(plan) - top };
  drawNotes(pencil.from({ x: left + COLUMN_GAP, y: top }), available, footer.notes);
  if (footer.compass) drawCompass(pencil, plan, footer.compass);
  else if (norths) drawNorths(pencil.from({ x: plan.width - NORTH_WIDTH / 2 + 4, y: top + LEAST_BODY / 2 }), norths);
}

/** The words go in a strip below the legend and the notes, and the diagram at its end. */
function drawCompass(pencil: Pencil, plan: FooterPlan, { norths, rules, notes }: CompassAdvice): void {
  const strip = pencil.from({ x: 0, y: bodyBottom(plan) + COMPASS.gap });
  const { width, height } = compassStrip(plan);
  const available = { width, height: height - 2 * COMPASS.gap };
  strip.line([{ x: 0, y: 0 }, { x: available.width, y: 0 }]);
  drawNotes(strip.from({ x: 0, y: COMPASS.gap }), available, [...rules, ...notes], rules.length);
  drawMagneticNorths(pencil.from({ x: plan.width - NORTH_WIDTH / 2, y: bodyBottom(plan) - LEAST_BODY }), norths);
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

/** The notes shrink until they fit. The first `boldCount` of them are bold. */
function drawNotes(
  pencil: Pencil,
  available: { width: number; height: number },
  notes: readonly string[],
  boldCount = 0,
  size = NOTES.size,
): void {
  const lines = notes.flatMap((note, i) =>
    wrapped(note, available.width, size).map((text) => ({ text, bold: i < boldCount }))
  );
  const pitch = size * NOTES.lineHeight;
  const fits = lines.length * pitch <= available.height &&
    lines.every(({ text }) => textWidth(text, size) <= available.width);
  if (!fits && size > NOTES.leastSize) return drawNotes(pencil, available, notes, boldCount, size - 0.25);
  lines.forEach(({ text, bold }, i) => pencil.write(text, { x: 0, y: (i + 0.5) * pitch }, { size, bold }));
}
