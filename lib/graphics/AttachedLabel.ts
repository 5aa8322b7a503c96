import { checkFinite } from "../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { Canvas } from "../image/Canvas.ts";
import { type Color, parseColor } from "../image/color.ts";
import type { TextAnchor } from "../image/font.ts";
import { type Box, boxAround, boxesOverlap, growBox, type Point } from "../image/geometry.ts";
import type { Label } from "./declutter.ts";
import { Lettering } from "./Lettering.ts";

/** A text that goes with a graphic: inside an area, halfway along a line, or on the right of a marker. */
export interface LabelOptions {
  /** What it says. */
  text: string;
  /** The height of the font in pixels. The default is 13. */
  size?: number;
  /** Whether the letters are heavier. */
  bold?: boolean;
  /** The colour of the letters. The default is black. */
  color?: Color;
  /** The colour of a glow that sets them off from the map. The default is white. */
  haloColor?: Color;
  /** Pixels right of its usual place. The default is 0. */
  x?: number;
  /** Pixels below its usual place. The default is 0. */
  y?: number;
  /** Whether, in a list, it gives way to an earlier label that it would overlap. The default is true. */
  declutter?: boolean;
}

/** Where a graphic puts its label. */
export interface LabelPlace extends Point {
  /** Which part of the text lies there. */
  readonly anchor: TextAnchor;
}

/** The usual size of a label on paper, in points. */
export const SHEET_LOOK = { size: 8, haloWidth: 1 };

const LABEL_KEYS: KeysOf<LabelOptions> = {
  text: true,
  size: true,
  bold: true,
  color: true,
  haloColor: true,
  x: true,
  y: true,
  declutter: true,
};

/** A graphic's label, set down on the map. */
export class AttachedLabel implements Label {
  readonly box: Box;
  readonly declutter: boolean;
  crowdedOut = false;
  readonly #lettering: Lettering;
  readonly #at: Point;
  readonly #color: number;
  readonly #haloColor: number;

  constructor(label: string | LabelOptions, place: LabelPlace, isOnSheet = false) {
    const options = typeof label === "object" ? label : { text: label };
    this.#lettering = new Lettering({ ...isOnSheet && SHEET_LOOK, ...options, anchor: place.anchor });
    this.#at = { x: place.x + checkFinite("x", options.x ?? 0), y: place.y + checkFinite("y", options.y ?? 0) };
    this.#color = parseColor(options.color ?? "#000");
    this.#haloColor = parseColor(options.haloColor ?? "#fff");
    this.declutter = options.declutter ?? true;
    this.box = boxAround([this.#lettering.outline(this.#at)]);
  }

  /** Draws the label, unless it has given way. */
  paint(canvas: Canvas): void {
    if (this.crowdedOut || !boxesOverlap(growBox(this.box, this.#lettering.overhang), canvas)) return;
    this.#lettering.paint(canvas, this.#at, this.#color, this.#haloColor);
  }
}

/** A copy of a label that cannot be changed. A faulty one is refused here, and not when it comes to be drawn. */
export function checkLabel(label: string | LabelOptions): string | Readonly<LabelOptions> {
  if (typeof label === "object") warnOfUnknownKeys("A label", label, LABEL_KEYS);
  new AttachedLabel(label, { x: 0, y: 0, anchor: "center" });
  return typeof label === "object" ? Object.freeze({ ...label }) : label;
}
