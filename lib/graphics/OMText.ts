import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Color } from "../image/color.ts";
import type { TextAnchor } from "../image/font.ts";
import { type Box, boxAround, boxesOverlap, growBox, type Point } from "../image/geometry.ts";
import type { Projection } from "../proj/Projection.ts";
import { constructLike } from "./construct.ts";
import { Lettering } from "./Lettering.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, NO_FIGURE, OMGraphic } from "./OMGraphic.ts";
import { type Anchor, locate, type Position, POSITION_KEYS, toAnchor } from "./position.ts";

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

const TEXT_KEYS: KeysOf<TextOptions> = {
  ...GRAPHIC_KEYS,
  ...POSITION_KEYS,
  text: true,
  size: true,
  anchor: true,
  rotationAngle: true,
  haloColor: true,
  haloWidth: true,
  bold: true,
  declutter: true,
};

/** A label, in the font that Hypso embeds. */
export class OMText extends OMGraphic {
  /** What it says. */
  readonly text: string;
  /** Whether it gives way to earlier labels. */
  readonly declutter: boolean;
  /** Whether it has given way, and so is not drawn. The list that holds it sets this. */
  crowdedOut = false;

  readonly #position: Anchor;
  #lettering: Lettering;
  #at: Point | null = null;

  /** Makes a label. */
  constructor(options: TextOptions) {
    if (new.target === OMText) warnOfUnknownKeys("OMText", options, TEXT_KEYS);
    super({ ...options, mattingColor: options.haloColor ?? options.mattingColor });
    this.#lettering = new Lettering(options);
    this.text = this.#lettering.text;
    this.declutter = options.declutter ?? true;
    this.#position = toAnchor(options);
  }

  /** The upright box that the label takes up. */
  get box(): Box {
    return boxAround(this.figure.rings);
  }

  /**
   * The place that it is tied to, if any.
   * @ignore
   */
  get tiedTo(): Anchor["at"] {
    return this.#position.at;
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

  /** The pixels from a position to the edge of the label's box. */
  override distanceToEdge(x: number, y: number): number {
    return this.crowdedOut ? Infinity : super.distanceToEdge(x, y);
  }

  /** Draws only the edge of the label's box. */
  override draw(canvas: Canvas, color?: Color): void {
    if (!this.crowdedOut) super.draw(canvas, color);
  }

  /** Draws only the inside of the label's box. */
  override fill(canvas: Canvas, color?: Color): void {
    if (!this.crowdedOut) super.fill(canvas, color);
  }

  /** The class and the text. */
  override getDescription(): string {
    return `${super.getDescription()} ${JSON.stringify(this.text)}`;
  }

  /** Whether a position is in the label's box. */
  override contains(x: number, y: number): boolean {
    return !this.crowdedOut && super.contains(x, y);
  }

  /** The label's box. */
  protected project(projection: Projection): Figure {
    this.#at = locate(this.#position, projection);
    if (!this.#at) return NO_FIGURE;
    const rings = [this.#lettering.outline(this.#at)];
    return { lines: rings, rings };
  }

  /** A label with the same text, in the same place. */
  protected override duplicate(): this {
    const copy = constructLike(this, OMText, { ...this.#position, text: this.text, declutter: this.declutter });
    copy.#lettering = this.#lettering;
    copy.crowdedOut = this.crowdedOut;
    return copy;
  }

  /** Draws the box, the halo and the letters. */
  protected override paint(canvas: Canvas): void {
    if (this.crowdedOut || !boxesOverlap(growBox(this.box, this.#lettering.overhang), canvas)) return;
    this.paintInside(canvas);
    this.#lettering.paint(canvas, this.#at!, this.displayColor, this.mattingColor);
  }
}
