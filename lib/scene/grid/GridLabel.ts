import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Color } from "../../image/color.ts";
import { textBox, textWidth } from "../../image/font.ts";
import { type Box, boxPath, growBox, type Point } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";

/** Large text between two small raised ones, as in ³37⁰⁰⁰. */
export interface Wording {
  readonly before?: string;
  readonly main: string;
  readonly after?: string;
}

/** How a label is set. */
export interface Setting {
  /** The font of the large text. */
  readonly size: number;
  readonly ink: Color;
  /** How far its halo reaches; 0 for none. */
  readonly halo: number;
  /** Whether it reads upward. */
  readonly isTurned?: boolean;
}

const SMALL = 0.68;
const HALO_COLOR = "#ffffffd0";
/** The room between the texts, and around them, as shares of the size. */
const KERN = 0.05;
const PADDING = 0.15;
const ORIGIN = { x: 0, y: 0 };

/** A grid's figure or name: texts of two sizes that stand or give way together. */
export class GridLabel extends OMGraphic {
  readonly wording: Wording;
  /** The middle of its large text. */
  readonly at: Point;
  readonly box: Box;
  readonly declutter = true;
  crowdedOut = false;
  readonly #texts: OMText[];

  constructor(wording: Wording, at: Point, setting: Setting) {
    super();
    this.wording = wording;
    this.at = at;
    const { before = "", main, after = "" } = wording;
    const { size, isTurned } = setting;
    const small = SMALL * size;
    const { width, height } = textBox(main, ORIGIN, size, "left");
    const room = (text: string) => text ? textWidth(text, small) + KERN * size : 0;
    const start = -width / 2 - room(before);
    const length = room(before) + width + room(after);
    // Off paper, baselines fall on whole pixels, so the small one is a whole number above the large.
    const raised = height / 2 - Math.round(height * (1 - SMALL));
    this.#texts = [
      textAt(before, at, { x: start, y: raised }, { ...setting, size: small }),
      textAt(main, at, { x: -width / 2, y: height / 2 }, setting),
      textAt(after, at, { x: width / 2 + KERN * size, y: raised }, { ...setting, size: small }),
    ].filter(({ text }) => text);
    const box = isTurned
      ? { left: at.x - height / 2, top: at.y - start - length, width: height, height: length }
      : { left: at.x + start, top: at.y - height / 2, width: length, height };
    this.box = growBox(box, PADDING * size);
  }

  protected project(projection: Projection): Figure {
    for (const text of this.#texts) text.generate(projection);
    return { lines: [], rings: [boxPath(this.box)] };
  }

  protected override paint(canvas: Canvas): void {
    if (this.crowdedOut) return;
    for (const text of this.#texts) text.render(canvas);
  }
}

/** A text whose baseline starts at an offset from a point, along and across the way that it reads. */
function textAt(text: string, at: Point, offset: Point, { size, ink, halo, isTurned }: Setting): OMText {
  const look = {
    text,
    size,
    lineColor: ink,
    haloWidth: halo,
    haloColor: halo ? HALO_COLOR : 0,
    anchor: "bottom-left" as const,
  };
  if (!isTurned) return new OMText({ ...look, x: at.x + offset.x, y: at.y + offset.y });
  return new OMText({ ...look, x: at.x + offset.y, y: at.y - offset.x, rotationAngle: -Math.PI / 2 });
}
