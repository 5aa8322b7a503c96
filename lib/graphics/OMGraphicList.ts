import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Color } from "../image/color.ts";
import type { Projection } from "../proj/Projection.ts";
import type { LabelPlace } from "./AttachedLabel.ts";
import { constructLike } from "./construct.ts";
import { declutter, type Label, type LateLabeller, takesRoom } from "./declutter.ts";
import { areaOf, greatest } from "./middle.ts";
import { attachedLabelOf, type Figure, type GraphicOptions, OMGraphic } from "./OMGraphic.ts";

const LIST_KEYS: KeysOf<Pick<GraphicOptions, "visible" | "attributes" | "label">> = {
  visible: true,
  attributes: true,
  label: true,
};

/** Graphics drawn in order, the last on top. A label that would overlap an earlier one gives way. */
export class OMGraphicList extends OMGraphic implements Iterable<OMGraphic> {
  #graphics: OMGraphic[];

  /** Makes a list. */
  constructor(
    graphics: Iterable<OMGraphic> = [],
    options: Pick<GraphicOptions, "visible" | "attributes" | "label"> = {},
  ) {
    if (new.target === OMGraphicList) warnOfUnknownKeys("OMGraphicList", options, LIST_KEYS);
    super(options);
    this.#graphics = [...graphics];
  }

  /** The number of graphics in the list. */
  get size(): number {
    return this.#graphics.length;
  }

  /** The graphics, from bottom to top. */
  [Symbol.iterator](): Iterator<OMGraphic> {
    return this.#graphics[Symbol.iterator]();
  }

  /** Puts a graphic on top. */
  add(graphic: OMGraphic): void {
    if (graphic === this || (graphic instanceof OMGraphicList && graphic.#holds(this))) {
      throw new OptionError("Cannot add a list to itself: it would be drawn for ever");
    }
    this.#graphics.push(graphic);
  }

  /** Takes a graphic out. Returns false if it was not in the list. */
  remove(graphic: OMGraphic): boolean {
    const index = this.#graphics.indexOf(graphic);
    return index >= 0 && this.#graphics.splice(index, 1).length > 0;
  }

  /** Takes every graphic out. */
  clear(): void {
    this.#graphics = [];
  }

  /** Generates every graphic. Returns false if the projection can show none of them. */
  override generate(projection: Projection): boolean {
    super.generate(projection);
    const view = this.generatedFor!;
    const shown = this.#graphics.filter((graphic) => graphic.generate(view));
    declutter(this.#labels(), { left: 0, top: 0, width: projection.width, height: projection.height });
    return shown.length > 0;
  }

  /**
   * The labels that found room when it was generated, without those that are placed as they are drawn.
   * @internal
   */
  shownLabels(): Label[] {
    return this.#labels().filter((label) => "crowdedOut" in label).filter((label) => !label.crowdedOut);
  }

  /** Draws every graphic, if the list is visible. */
  override render(canvas: Canvas): void {
    for (const graphic of this.#shown()) graphic.render(canvas);
    this.renderLabel(canvas);
  }

  /** Draws only the edges, by default each in its own display colour. */
  override draw(canvas: Canvas, color?: Color): void {
    for (const graphic of this.#shown()) graphic.draw(canvas, color);
  }

  /** Draws only the insides, by default each with its own fill. */
  override fill(canvas: Canvas, color?: Color): void {
    for (const graphic of this.#shown()) graphic.fill(canvas, color);
  }

  /** Takes another graphic's settings. From a list it also takes clones of its graphics, in place of its own. */
  override restore(source: OMGraphic): void {
    super.restore(source);
    if (source === this || !(source instanceof OMGraphicList)) return;
    this.#graphics = source.#graphics.map((graphic) => graphic.clone());
    if (this.generatedFor) this.generate(this.generatedFor);
  }

  /** A line for the list, and an indented one for each of its graphics. */
  override getDescription(): string {
    const members = this.#graphics.map((graphic) => graphic.getDescription().replace(/^/gm, "  "));
    return [`${super.getDescription()} of ${this.size}`, ...members].join("\n");
  }

  /** Selects every graphic. */
  override select(): void {
    super.select();
    for (const graphic of this.#graphics) graphic.select();
  }

  /** Deselects every graphic. */
  override deselect(): void {
    super.deselect();
    for (const graphic of this.#graphics) graphic.deselect();
  }

  /** Whether any graphic contains a pixel position. */
  override contains(x: number, y: number): boolean {
    return this.visible && this.#graphics.some((graphic) => graphic.contains(x, y));
  }

  /** The pixels from a position to the nearest graphic. */
  override distance(x: number, y: number): number {
    return this.findClosest(x, y)?.distance(x, y) ?? Infinity;
  }

  /** The pixels from a position to the nearest edge of any graphic. */
  override distanceToEdge(x: number, y: number): number {
    return this.#shown().reduce((least, graphic) => Math.min(least, graphic.distanceToEdge(x, y)), Infinity);
  }

  /** The graphic nearest a pixel position and within `limit` pixels of it; of equally near ones, the top one. */
  findClosest(x: number, y: number, limit: number = Number.MAX_VALUE): OMGraphic | undefined {
    let closest: OMGraphic | undefined;
    for (const graphic of this.#shown()) {
      const distance = graphic.distance(x, y);
      if (distance <= limit && distance < Infinity) [closest, limit] = [graphic, distance];
    }
    return closest;
  }

  /** A list has no figure of its own. */
  protected project(): Figure {
    return { lines: [], rings: [] };
  }

  /** An empty list. */
  protected override duplicate(): this {
    return constructLike(this, OMGraphicList);
  }

  /**
   * The list's own label goes on its largest area, or else on its longest line.
   * @ignore
   */
  protected override labelPlace(): LabelPlace | undefined {
    const figures = this.#figures();
    const rings = greatest(figures, (figure) => areaOf(figure.rings))?.rings ?? [];
    return super.labelPlace({ lines: figures.flatMap((figure) => figure.lines), rings });
  }

  #shown(): readonly OMGraphic[] {
    return this.visible ? this.#graphics : [];
  }

  #figures(): Figure[] {
    const visible = this.#graphics.filter((graphic) => graphic.visible);
    return visible.flatMap((graphic) => graphic instanceof OMGraphicList ? graphic.#figures() : [graphic.figure]);
  }

  #holds(list: OMGraphicList): boolean {
    return this.#graphics.some((each) => each === list || (each instanceof OMGraphicList && each.#holds(list)));
  }

  #labels(found: (Label | LateLabeller)[] = []): (Label | LateLabeller)[] {
    for (const graphic of this.#graphics) {
      if (!graphic.visible) continue;
      if (graphic instanceof OMGraphicList) graphic.#labels(found);
      else if (takesRoom(graphic)) found.push(graphic);
      const attached = attachedLabelOf(graphic);
      if (attached) found.push(attached);
    }
    return found;
  }
}
