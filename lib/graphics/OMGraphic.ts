import type { Canvas } from "../image/Canvas.ts";
import { type Color, parseColor } from "../image/color.ts";
import {
  type Box,
  boxAround,
  boxesOverlap,
  distanceToPaths,
  growBox,
  type Path,
  ringsContain,
} from "../image/geometry.ts";
import { checkStroke, MITER_LIMIT, type StrokeStyle } from "../image/stroke.ts";
import type { Projection } from "../proj/Projection.ts";

/** How a graphic looks, and what it carries. */
export interface GraphicOptions {
  /** The colour of lines and text. The default is black. */
  lineColor?: Color;
  /** The colour of the inside. The default is none. */
  fillColor?: Color;
  /** Replaces the line colour while the graphic is selected. The default is red. */
  selectColor?: Color;
  /** The colour of a border that sets lines off from the map. The default is none. */
  mattingColor?: Color;
  /** In pixels. The default is 1. */
  lineWidth?: number;
  /** The shape of corners. The default is "round". */
  lineJoin?: StrokeStyle["join"];
  /** The shape of ends. The default is "round", or "butt" for a dashed line. */
  lineCap?: StrokeStyle["cap"];
  /** Lengths in pixels, drawn and skipped in turn. */
  dash?: readonly number[];
  /** The default is true. */
  visible?: boolean;
  /** The default is false. */
  selected?: boolean;
  /** Anything that the program wants to keep with the graphic. */
  attributes?: Record<string, unknown>;
}

/** A graphic's form on the map, in pixels. */
export interface Figure {
  /** What is stroked. */
  readonly lines: readonly Path[];
  /** What is filled, by the even-odd rule. */
  readonly rings: readonly Path[];
}

/** The figure of something that is not on the map. */
export const NO_FIGURE: Figure = { lines: [], rings: [] };

/** Matting shows this many pixels on each side of a line. */
const MATTING = 1.25;

/** Something drawn on a map. Call {@link generate} with a projection, then {@link render} with a canvas. */
export abstract class OMGraphic {
  /** The colour of lines and text. */
  lineColor: Color;
  /** The colour of the inside. */
  fillColor: Color;
  /** Replaces the line colour while the graphic is selected. */
  selectColor: Color;
  /** The colour of a border around lines. */
  mattingColor: Color;
  /** In pixels. */
  lineWidth: number;
  /** The shape of corners. */
  lineJoin: StrokeStyle["join"];
  /** The shape of ends. */
  lineCap: StrokeStyle["cap"];
  /** Lengths in pixels, drawn and skipped in turn. */
  dash: readonly number[] | undefined;
  /** A hidden graphic draws nothing and is never hit. */
  visible: boolean;
  /** Whether it is drawn in its select colour. */
  selected: boolean;
  /** Anything that the program wants to keep with the graphic. */
  readonly attributes: Record<string, unknown>;

  #projection: Projection | undefined;
  #figure: Figure | undefined;
  #box: Box | undefined;

  /** Sets the appearance. */
  constructor(options: GraphicOptions = {}) {
    this.lineColor = parseColor(options.lineColor ?? 0xff000000);
    this.fillColor = parseColor(options.fillColor ?? 0);
    this.selectColor = parseColor(options.selectColor ?? 0xffff0000);
    this.mattingColor = parseColor(options.mattingColor ?? 0);
    this.lineWidth = options.lineWidth ?? 1;
    this.lineJoin = options.lineJoin;
    this.lineCap = options.lineCap;
    this.dash = options.dash;
    this.visible = options.visible ?? true;
    this.selected = options.selected ?? false;
    this.attributes = { ...options.attributes };
    if ((options.lineWidth ?? options.lineJoin ?? options.lineCap ?? options.dash) !== undefined) {
      checkStroke(this.#stroke());
    }
  }

  /** Works out the graphic's form in a projection. A subclass must supply this. */
  protected abstract project(projection: Projection): Figure;

  /** The form that the graphic has in the projection it was last generated for. */
  get figure(): Figure {
    return this.#figure ??= this.#projection ? this.project(this.#projection) : NO_FIGURE;
  }

  /** Fits the graphic to a projection. Returns false if the projection can show none of it. */
  generate(projection: Projection): boolean {
    this.fitLater(projection);
    return this.figure.lines.length + this.figure.rings.length > 0;
  }

  /** Fits the graphic again to the projection that it was last generated for, as after that has been moved. */
  regenerate(): boolean {
    return this.#projection !== undefined && this.generate(this.#projection);
  }

  /** Draws the graphic, if it is visible and has been generated. */
  render(canvas: Canvas): void {
    if (this.visible && this.figure !== NO_FIGURE) this.paint(canvas);
  }

  /** Draws the graphic in its select colour. */
  select(): void {
    this.selected = true;
  }

  /** Draws the graphic in its line colour again. */
  deselect(): void {
    this.selected = false;
  }

  /** Whether a pixel position is inside the graphic. */
  contains(x: number, y: number): boolean {
    return this.visible && ringsContain(this.figure.rings, { x, y });
  }

  /** The pixels from a position to the graphic: 0 inside it, and Infinity if it is hidden or not on the map. */
  distance(x: number, y: number): number {
    return this.contains(x, y) ? 0 : this.distanceToEdge(x, y);
  }

  /** The pixels from a position to the graphic's edge, from inside it too. */
  distanceToEdge(x: number, y: number): number {
    return this.visible ? distanceToPaths(this.figure.lines, { x, y }) : Infinity;
  }

  /** The line colour, or the select colour while selected. */
  protected get displayColor(): Color {
    return this.selected ? this.selectColor : this.lineColor;
  }

  /** Takes a projection, but leaves the figure until it is needed. */
  protected fitLater(projection: Projection): void {
    this.#projection = projection;
    this.changed();
  }

  /** Says that the figure must be worked out again. */
  protected changed(): void {
    this.#figure = this.#box = undefined;
  }

  /** Draws the figure: its fill, its matting and its lines. A subclass may draw more, or otherwise. */
  protected paint(canvas: Canvas): void {
    const { lines, rings } = this.figure;
    this.#box ??= boxAround([...lines, ...rings]);
    if (!boxesOverlap(growBox(this.#box, (this.lineWidth / 2 + MATTING) * MITER_LIMIT), canvas)) return;
    canvas.fill(rings, this.fillColor);
    const stroke = this.#stroke();
    if (this.lineWidth > 0) canvas.stroke(lines, this.mattingColor, { ...stroke, width: this.lineWidth + 2 * MATTING });
    canvas.stroke(lines, this.displayColor, stroke);
  }

  #stroke(): StrokeStyle {
    return { width: this.lineWidth, join: this.lineJoin, cap: this.lineCap, dash: this.dash };
  }
}
