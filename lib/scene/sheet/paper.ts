import { checkRange, findChoice, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import type { View } from "../viewOptions.ts";

/** A sheet of paper. */
export interface Paper {
  /** In points. */
  readonly width: number;
  readonly height: number;
  readonly dotsPerInch: number;
}

/** The paper of a report or a set of pages, if none is given. */
export const USUAL_PAPER = "A4";
export const POINTS_PER_INCH = 72;
const MILLIMETRES_PER_INCH = 25.4;
/** The metres of paper in a point. */
export const METERS_PER_POINT = MILLIMETRES_PER_INCH / POINTS_PER_INCH / 1000;

const SIZES: Readonly<Record<string, string>> = {
  A0: "841x1189mm",
  A1: "594x841mm",
  A2: "420x594mm",
  A3: "297x420mm",
  A4: "210x297mm",
  A5: "148x210mm",
  A6: "105x148mm",
  letter: "8.5x11in",
  legal: "8.5x14in",
  tabloid: "11x17in",
};
const MILLIMETRES_IN: Readonly<Record<string, number>> = { mm: 1, cm: 10, in: MILLIMETRES_PER_INCH };
const SIDE_MILLIMETRES = { min: 100, max: 2500 };
const DOTS_PER_INCH = { min: 36, usual: 300, max: 1200 };

/** The paper that a view asks for, checked. */
export function paperOf({ paper, landscape, dpi = DOTS_PER_INCH.usual, size }: View): Paper {
  if (size !== undefined) {
    throw new OptionError("Cannot use both a paper and a size: the paper and its dpi give the pixels");
  }
  const [across, down] = sidesOf(paper!);
  return {
    width: landscape ? Math.max(across, down) : across,
    height: landscape ? Math.min(across, down) : down,
    dotsPerInch: checkRange("dpi", dpi, DOTS_PER_INCH.min, DOTS_PER_INCH.max),
  };
}

function sidesOf(paper: string): number[] {
  const name = findChoice(paper.trim(), Object.keys(SIZES));
  const typed = (name ? SIZES[name] : paper).toLowerCase().replaceAll(" ", "");
  const [, across, firstUnit, down, unit] = typed.match(/^([\d.,]+)(mm|cm|in)?[x×]([\d.,]+)(mm|cm|in)$/) ?? [];
  if (!unit) {
    throw new OptionError(
      `Unknown paper ${show(paper)}: use ${Object.keys(SIZES).join(", ")}, or a size such as 300x400mm`,
    );
  }
  return [[across, firstUnit ?? unit], [down, unit]].map(([number, own]) => {
    const millimetres = parseWithDecimalComma(number) * MILLIMETRES_IN[own];
    checkRange("paper's side in mm", millimetres, SIDE_MILLIMETRES.min, SIDE_MILLIMETRES.max);
    return millimetres / MILLIMETRES_PER_INCH * POINTS_PER_INCH;
  });
}
