import { checkChoice, checkFinite, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import type { Canvas } from "../image/Canvas.ts";
import { type Color, parseColor } from "../image/color.ts";
import { TEXT_ANCHORS, type TextAnchor, textBox, textRings } from "../image/font.ts";
import { boxPath, growBox, type Path, type Point, rotation } from "../image/geometry.ts";
import { PointCanvas } from "../image/PointCanvas.ts";

/** What {@link Lettering} takes; `TextOptions` explains each. */
interface LetteringOptions {
  text: string;
  size?: number;
  anchor?: TextAnchor;
  rotationAngle?: number;
  haloWidth?: number;
  bold?: boolean;
}

const MAX_CHARACTERS = 10_000;
/** The room around the letters, as a share of their size. */
const PADDING = 1 / 4;
/** Bold letters are outlined by their size divided by this. */
const BOLD_DIVISOR = 28;

/** A text and the form of its letters, which can be set down at any pixel. */
export class Lettering {
  readonly text: string;
  readonly #size: number;
  readonly #anchor: TextAnchor;
  readonly #angle: number;
  readonly #haloWidth: number;
  readonly #extraWeight: number;

  constructor(options: LetteringOptions) {
    if (options.text === undefined) throw new OptionError("Cannot make a label: give its text");
    this.text = String(options.text);
    checkRange("text length", this.text.length, 0, MAX_CHARACTERS);
    this.#size = checkRange("text size", options.size ?? 13, 1, 2000);
    this.#anchor = checkChoice("anchor", options.anchor ?? "center", TEXT_ANCHORS);
    this.#angle = checkFinite("rotation angle", options.rotationAngle ?? 0);
    this.#haloWidth = checkRange("halo width", options.haloWidth ?? 1.5, 0, 100);
    this.#extraWeight = options.bold ? this.#size / BOLD_DIVISOR : 0;
  }

  /** The pixels by which ink may pass the outline. */
  get overhang(): number {
    return this.#haloWidth + this.#size * PADDING;
  }

  /** The box around the text. */
  outline(at: Point): Path {
    const box = growBox(textBox(this.text, at, this.#size, this.#anchor), this.#size * PADDING);
    return this.#turn(boxPath(box), at);
  }

  /** Draws the halo and the letters. */
  paint(canvas: Canvas, at: Point, color: Color, haloColor: Color): void {
    if (canvas instanceof PointCanvas) {
      const form = { size: this.#size, anchor: this.#anchor, angle: this.#angle, extraWeight: this.#extraWeight };
      return canvas.letter({ ...form, text: this.text, at, color, haloColor, haloWidth: this.#haloWidth });
    }
    const letters = textRings(this.text, at, this.#size, this.#anchor).map((ring) => this.#turn(ring, at));
    if (parseColor(haloColor)) canvas.stroke(letters, haloColor, { width: 2 * this.#haloWidth + this.#extraWeight });
    canvas.fill(letters, color, "nonzero");
    canvas.stroke(letters, color, { width: this.#extraWeight });
  }

  #turn(path: Path, pivot: Point): Path {
    return this.#angle ? path.map(rotation(pivot, this.#angle)) : path;
  }
}
