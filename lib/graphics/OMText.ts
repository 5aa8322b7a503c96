import { checkChoice, checkFinite, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import type { Canvas } from "../image/Canvas.ts";
import { type Color, parseColor } from "../image/color.ts";
import { TEXT_ANCHORS, type TextAnchor, textBox, textRings } from "../image/font.ts";
import { type Box, boxAround, boxesOverlap, boxPath, growBox, type Path, rotation } from "../image/geometry.ts";
import type { Projection } from "../proj/Projection.ts";
import { type Figure, type GraphicOptions, NO_FIGURE, OMGraphic } from "./OMGraphic.ts";
import { type Anchor, locate, type Position, toAnchor } from "./position.ts";

/** What {@link OMText} takes. The letters have the line colour, and the box behind them the fill colour. */
export interface TextOptions extends GraphicOptions, Position {
  /** Up to 10,000 Latin, Greek or Cyrillic characters, on one line or several. */
  text: string;
  /** The height of the font in pixels. The default is 13. */
  size?: number;
  /** Which part of the text lies on the position. The default is "center". */
  anchor?: TextAnchor;
  /** Radians clockwise about the position. Text does not turn with the map. */
  rotationAngle?: number;
  /** The colour of a glow that sets the letters off from the map. The default is the matting colour. */
  haloColor?: Color;
  /** How far the halo reaches, in pixels. The default is 1.5. */
  haloWidth?: number;
  /** Whether the letters are heavier. */
  bold?: boolean;
  /** Whether, in a list or a scene, it gives way to an earlier label that it would overlap. The default is true. */
  declutter?: boolean;
}

/** A label, in the font that Hypso embeds. */
export class OMText extends OMGraphic {
  /** What it says. */
  readonly text: string;
  /** Whether it gives way to earlier labels. */
  readonly declutter: boolean;
  /** Whether it has given way, and so is not drawn. The list that holds it sets this. */
  crowdedOut = false;

  readonly #position: Anchor;
  readonly #size: number;
  readonly #anchor: TextAnchor;
  readonly #angle: number;
  readonly #haloWidth: number;
  readonly #extraWeight: number;
  #letters: () => Path[] = () => [];

  /** Makes a label. */
  constructor(options: TextOptions) {
    super({ ...options, mattingColor: options.haloColor ?? options.mattingColor });
    if (options.text === undefined) throw new OptionError("Cannot make a label: give its text");
    this.text = String(options.text);
    checkRange("text length", this.text.length, 0, 10_000);
    this.declutter = options.declutter ?? true;
    this.#position = toAnchor(options);
    this.#size = checkRange("text size", options.size ?? 13, 1, 2000);
    this.#anchor = checkChoice("anchor", options.anchor ?? "center", TEXT_ANCHORS);
    this.#angle = checkFinite("rotation angle", options.rotationAngle ?? 0);
    this.#haloWidth = checkRange("halo width", options.haloWidth ?? 1.5, 0, 100);
    this.#extraWeight = options.bold ? this.#size / 28 : 0;
  }

  /** The upright box that the label takes up. */
  get box(): Box {
    return boxAround(this.figure.rings);
  }

  /** Fits the label to a projection. Returns false if the projection cannot show its place. */
  override generate(projection: Projection): boolean {
    this.crowdedOut = false;
    return super.generate(projection);
  }

  /** The pixels from a position to the label's box. */
  override distance(x: number, y: number): number {
    return this.crowdedOut ? Infinity : super.distance(x, y);
  }

  /** Whether a position is in the label's box. */
  override contains(x: number, y: number): boolean {
    return !this.crowdedOut && super.contains(x, y);
  }

  /** The label's box. */
  protected project(projection: Projection): Figure {
    const at = locate(this.#position, projection);
    if (!at) return NO_FIGURE;
    const turn = (path: Path): Path => this.#angle ? path.map(rotation(at, this.#angle)) : path;
    // Outlines are made only for labels that get drawn.
    this.#letters = () => textRings(this.text, at, this.#size, this.#anchor).map(turn);
    const rings = [turn(boxPath(growBox(textBox(this.text, at, this.#size, this.#anchor), this.#size / 4)))];
    return { lines: rings, rings };
  }

  /** Draws the box, the halo and the letters. */
  protected override paint(canvas: Canvas): void {
    if (this.crowdedOut || !boxesOverlap(growBox(this.box, this.#haloWidth + this.#size / 4), canvas)) return;
    const letters = this.#letters();
    canvas.fill(this.figure.rings, this.fillColor);
    if (parseColor(this.mattingColor)) {
      canvas.stroke(letters, this.mattingColor, { width: 2 * this.#haloWidth + this.#extraWeight });
    }
    canvas.fill(letters, this.displayColor, "nonzero");
    canvas.stroke(letters, this.displayColor, { width: this.#extraWeight });
  }
}
