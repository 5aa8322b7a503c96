import type { Color } from "../../image/color.ts";
import type { ContourJob, ContourLines } from "./ContourLines.ts";
import type { LabelSpacing } from "./labels.ts";
import { PixelLines } from "./PixelLines.ts";
import { TracedLines } from "./TracedLines.ts";

/** How contours differ between screen and paper. The colours, width and size are defaults. */
export interface Medium {
  readonly Lines: new (job: ContourJob) => ContourLines;
  readonly lineColor: Color;
  readonly lineWidth: number;
  readonly labelColor: Color;
  readonly labelSize: number;
  readonly haloWidth: number;
  labelSpacing(labelSize: number): LabelSpacing;
}

/** Screens and tiles, in pixels. */
export const SCREEN: Medium = {
  Lines: PixelLines,
  lineColor: "#5c3a17c0",
  lineWidth: 0.6,
  labelColor: "#5c3a17",
  labelSize: 10.5,
  haloWidth: 1,
  labelSpacing: () => ({ mostLabels: 2, apart: 110, apartOnOneLevel: 110 }),
};

/** Sheets, in points. The ink is solid, so that it is no darker where two pieces of a line meet. */
export const PAPER: Medium = {
  Lines: TracedLines,
  lineColor: "#85562b",
  lineWidth: 0.22,
  labelColor: "#6b4119",
  labelSize: 6,
  haloWidth: 0.6,
  labelSpacing: (size) => ({ mostLabels: Infinity, apart: 9 * size, apartOnOneLevel: 24 * size }),
};
