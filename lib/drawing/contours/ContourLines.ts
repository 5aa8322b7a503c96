import type { Terrain } from "../../elevation/Terrain.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Color } from "../../image/color.ts";
import type { Box } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import type { Candidate, ContourLabelling, LabelSpot } from "./labels.ts";

/** The contours of one view. */
export interface ContourJob {
  readonly source: Terrain;
  readonly projection: Projection;
  readonly labelling: ContourLabelling;
  /** Chooses the labels of one square. It is undefined if there are to be none. */
  readonly placeLabels?: (candidates: readonly Candidate[]) => LabelSpot[];
}

/** What lines are drawn with. */
export interface LineInk {
  readonly color: Color;
  /** Of the lesser lines. */
  readonly width: number;
}

/** A way to put lines on a canvas, a square at a time, with gaps for labels. */
export interface ContourLines {
  /** Draws the lines that a canvas shows, and hands over the gaps of each square when its lines are drawn. */
  paint(canvas: Canvas, ink: LineInk, drawLabel: (spot: LabelSpot) => void): void;
  /** The labels near a box, which has been painted. */
  labelsNear(box: Box): readonly LabelSpot[];
}
