import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfMisuse } from "../base/optionKeys.ts";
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
import { isSheetView } from "../proj/SheetView.ts";
import { AttachedLabel, checkLabel, type LabelOptions, type LabelPlace } from "./AttachedLabel.ts";
import { constructLike } from "./construct.ts";
import { middleOfLines, middleOfRings } from "./middle.ts";
import { fillWithTexture } from "./texture.ts";
import { type FrozenView, viewOf } from "./view.ts";

/** How a graphic looks, and what it carries. */
export interface GraphicOptions {
  /** The colour of lines and text. The default is black. */
  lineColor?: Color;
  /** The colour of the inside. The default is none. */
  fillColor?: Color;
  /** A picture that is repeated over the inside, above the fill colour. It is not copied. */
  textureMask?: Canvas;
  /** A text that is drawn with the graphic. */
  label?: string | LabelOptions;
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

/** Lets a list reach the labels of its graphics without making them public. */
let readLabel: (graphic: OMGraphic) => AttachedLabel | undefined;
let isGenerated: (graphic: OMGraphic) => boolean;

/** The keys of {@link GraphicOptions}. */
export const GRAPHIC_KEYS: KeysOf<GraphicOptions> = {
  lineColor: true,
  fillColor: true,
  textureMask: true,
  label: true,
  selectColor: true,
  mattingColor: true,
  lineWidth: true,
  lineJoin: true,
  lineCap: true,
  dash: true,
  visible: true,
  selected: true,
  attributes: true,
};

/**
 * Something drawn on a map. Call {@link generate} with a projection, then {@link render} with a canvas. It keeps the
 * view that it was generated for until it is generated again.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { Mercator, OMPoint } from "@hypso/hypso";
 *
 * const map = new Mercator({ center: "28.27,-16.64", scale: 1e6, width: 200, height: 200 });
 * const peak = new OMPoint({ at: "28.27,-16.64", label: "Teide" });
 * peak.generate(map);
 * map.setCenter("28.27,-16.5");
 * ok(peak.contains(100, 100));
 * peak.regenerate();
 * ok(!peak.contains(100, 100));
 * ```
 */
export abstract class OMGraphic {
  /** The colour of lines and text. */
  lineColor: Color;
  /** The colour of the inside. */
  fillColor: Color;
  /** A picture that is repeated over the inside, above the fill colour. */
  textureMask: Canvas | undefined;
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

  #view: FrozenView | undefined;
  #figure: Figure | undefined;
  #box: Box | undefined;
  #label: string | Readonly<LabelOptions> | undefined;
  #attached: AttachedLabel | undefined;

  static {
    isGenerated = (graphic) => graphic.#view !== undefined;
    readLabel = (graphic) => graphic.#attachedLabel();
  }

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
    this.textureMask = options.textureMask;
    this.#label = options.label ? checkLabel(options.label) : undefined;
    this.visible = options.visible ?? true;
    this.selected = options.selected ?? false;
    this.attributes = { ...options.attributes };
    if ((options.lineWidth ?? options.lineJoin ?? options.lineCap ?? options.dash) !== undefined) {
      checkStroke(this.#stroke());
    }
    this.dash &&= [...this.dash];
  }

  /** Works out the graphic's form in a projection. A subclass must supply this. */
  protected abstract project(projection: Projection): Figure;

  /** The form that the graphic has in the projection it was last generated for. */
  get figure(): Figure {
    return this.#figure ??= this.#view ? this.project(this.#view.fixed) : NO_FIGURE;
  }

  /** The line colour, or the select colour while selected. */
  get displayColor(): Color {
    return this.selected ? this.selectColor : this.lineColor;
  }

  /** Whether the edge is drawn in the colour of the inside. */
  get edgeMatchesFill(): boolean {
    return parseColor(this.displayColor) === parseColor(this.fillColor);
  }

  /** A text that is drawn with the graphic. Assign to it to change it. */
  get label(): string | Readonly<LabelOptions> | undefined {
    return this.#label;
  }

  set label(label: string | LabelOptions | undefined) {
    this.#label = label ? checkLabel(label) : undefined;
    this.#attached = undefined;
  }

  /** Fits the graphic to a projection. Returns false if the projection can show none of it. */
  generate(projection: Projection): boolean {
    this.fitLater(projection);
    return this.figure.lines.length + this.figure.rings.length > 0;
  }

  /**
   * Fits the graphic to a projection: by default to the one that it was last generated for, as that is now. Returns
   * false if there is none, or if it can show none of the graphic.
   */
  regenerate(projection: Projection | undefined = this.#view?.live): boolean {
    return projection !== undefined && this.generate(projection);
  }

  /** Draws the graphic, if it is visible. Before {@link generate} it draws nothing, and warns. */
  render(canvas: Canvas): void {
    if (!this.visible) return;
    if (this.figure === NO_FIGURE) return warnIfNotGenerated(this);
    this.paint(canvas);
    this.renderLabel(canvas);
  }

  /** Draws only the label. */
  renderLabel(canvas: Canvas): void {
    if (this.visible) this.#attachedLabel()?.paint(canvas);
  }

  /** Draws only the edge, by default in the display colour. */
  draw(canvas: Canvas, color: Color = this.displayColor): void {
    if (this.visible) canvas.stroke(this.figure.lines, color, this.#stroke());
  }

  /** Draws only the inside: in a colour, or by default with the fill colour and the texture. */
  fill(canvas: Canvas, color?: Color): void {
    if (!this.visible) return;
    if (color === undefined) this.paintInside(canvas);
    else canvas.fill(this.figure.rings, color);
  }

  /** An equal graphic, generated for the same view, that can be changed on its own. */
  clone(): this {
    const copy = this.duplicate();
    // What is missing are the public fields of subclasses whose constructors did not run.
    const missing = Object.entries(this).filter(([key]) => !Object.hasOwn(copy, key));
    Object.assign(copy, Object.fromEntries(missing));
    copy.restore(this);
    copy.#view = this.#view;
    if (this.#view && this.#figure) copy.#figure = copy.project(this.#view.fixed);
    const label = this.#attached && copy.#attachedLabel();
    if (label) label.crowdedOut = this.#attached!.crowdedOut;
    return copy;
  }

  /**
   * Takes the appearance, label and attributes of another graphic. From one of its own kind it takes everything that
   * can be changed, so restoring from a clone undoes the changes since. It keeps its own view.
   */
  restore(source: OMGraphic): void {
    if (!(source instanceof OMGraphic)) throw new OptionError("Cannot restore a graphic: give another graphic");
    this.lineColor = source.lineColor;
    this.fillColor = source.fillColor;
    this.selectColor = source.selectColor;
    this.mattingColor = source.mattingColor;
    this.textureMask = source.textureMask;
    this.lineWidth = source.lineWidth;
    this.lineJoin = source.lineJoin;
    this.lineCap = source.lineCap;
    this.dash = source.dash && [...source.dash];
    this.visible = source.visible;
    this.selected = source.selected;
    this.#label = source.#label;
    this.#attached = undefined;
    replaceEntries(this.attributes, source.attributes);
  }

  /** The graphic's class and its label, if it has one, for a log. */
  getDescription(): string {
    const text = typeof this.#label === "object" ? this.#label.text : this.#label;
    return text ? `${this.constructor.name} ${JSON.stringify(text)}` : this.constructor.name;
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

  /** The projection that it was last generated for, as that was then. */
  protected get generatedFor(): Projection | undefined {
    return this.#view?.fixed;
  }

  /**
   * Makes a graphic of the same class and form for {@link clone}, which gives it the rest. A subclass that has
   * `#private` fields must supply this, as by calling its own constructor.
   */
  protected duplicate(): this {
    return constructLike(this, OMGraphic);
  }

  /** Takes a projection, but leaves the figure until it is needed. */
  protected fitLater(projection: Projection): void {
    this.#view = viewOf(projection);
    this.changed();
  }

  /** Says that the figure must be worked out again. */
  protected changed(): void {
    this.#figure = this.#box = this.#attached = undefined;
  }

  /**
   * Where the label goes; undefined if the graphic is not on the map.
   * @ignore
   */
  protected labelPlace(figure: Figure = this.figure): LabelPlace | undefined {
    const inside = middleOfRings(figure.rings);
    if (inside) return { ...inside, anchor: "center" };
    const along = middleOfLines(figure.lines);
    return along && { ...along, anchor: "center" };
  }

  /** Draws the fill colour and the texture. */
  protected paintInside(canvas: Canvas): void {
    canvas.fill(this.figure.rings, this.fillColor);
    if (this.textureMask) fillWithTexture(canvas, this.figure.rings, this.textureMask);
  }

  /** Draws the figure: its fill, its matting and its lines. A subclass may draw more, or otherwise. */
  protected paint(canvas: Canvas): void {
    const { lines, rings } = this.figure;
    this.#box ??= boxAround([...lines, ...rings]);
    if (!boxesOverlap(growBox(this.#box, (this.lineWidth / 2 + MATTING) * MITER_LIMIT), canvas)) return;
    this.paintInside(canvas);
    const stroke = this.#stroke();
    if (this.lineWidth > 0) canvas.stroke(lines, this.mattingColor, { ...stroke, width: this.lineWidth + 2 * MATTING });
    canvas.stroke(lines, this.displayColor, stroke);
  }

  #stroke(): StrokeStyle {
    return { width: this.lineWidth, join: this.lineJoin, cap: this.lineCap, dash: this.dash };
  }

  #attachedLabel(): AttachedLabel | undefined {
    if (!this.#label || this.#attached) return this.#attached;
    const place = this.labelPlace();
    this.#attached = place && new AttachedLabel(this.#label, place, isSheetView(this.generatedFor!));
    return this.#attached;
  }
}

/** A graphic's label as it lies on the map, if it has one there. */
export function attachedLabelOf(graphic: OMGraphic): AttachedLabel | undefined {
  return readLabel(graphic);
}

/** Warns if a visible graphic has no projection to be drawn in. */
export function warnIfNotGenerated(graphic: OMGraphic): void {
  if (isGenerated(graphic) || !graphic.visible) return;
  warnOfMisuse(`${graphic.constructor.name} draws nothing: call generate(projection) before render(canvas)`);
}

function replaceEntries(target: Record<string, unknown>, source: Record<string, unknown>): void {
  // They are defined and not assigned, since a feature's property may be called "__proto__".
  const entries = Object.getOwnPropertyDescriptors(source);
  for (const key of Object.keys(target)) delete target[key];
  Object.defineProperties(target, entries);
}
