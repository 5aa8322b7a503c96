import { OptionError } from "../base/OptionError.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Projection } from "../proj/Projection.ts";
import { declutter, type Label } from "./declutter.ts";
import { type Figure, type GraphicOptions, OMGraphic } from "./OMGraphic.ts";

/** Graphics drawn in order, the last on top. A label that would overlap an earlier one gives way. */
export class OMGraphicList extends OMGraphic implements Iterable<OMGraphic> {
  #graphics: OMGraphic[];

  /** Makes a list. */
  constructor(graphics: Iterable<OMGraphic> = [], options: Pick<GraphicOptions, "visible" | "attributes"> = {}) {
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
    const shown = this.#graphics.filter((graphic) => graphic.generate(projection));
    declutter(this.#labels(), { left: 0, top: 0, width: projection.width, height: projection.height });
    return shown.length > 0;
  }

  /** Draws every graphic, if the list is visible. */
  override render(canvas: Canvas): void {
    if (this.visible) { for (const graphic of this.#graphics) graphic.render(canvas); }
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

  /** The graphic nearest a pixel position and within `limit` pixels of it; of equally near ones, the top one. */
  findClosest(x: number, y: number, limit: number = Number.MAX_VALUE): OMGraphic | undefined {
    let closest: OMGraphic | undefined;
    for (const graphic of this.visible ? this.#graphics : []) {
      const distance = graphic.distance(x, y);
      if (distance <= limit && distance < Infinity) [closest, limit] = [graphic, distance];
    }
    return closest;
  }

  /** A list has no figure of its own. */
  protected project(): Figure {
    return { lines: [], rings: [] };
  }

  #holds(list: OMGraphicList): boolean {
    return this.#graphics.some((each) => each === list || (each instanceof OMGraphicList && each.#holds(list)));
  }

  #labels(found: Label[] = []): Label[] {
    for (const graphic of this.#graphics) {
      if (graphic.visible && graphic instanceof OMGraphicList) graphic.#labels(found);
      else if (graphic.visible && "crowdedOut" in graphic) found.push(graphic as OMGraphic & Label);
    }
    return found;
  }
}
