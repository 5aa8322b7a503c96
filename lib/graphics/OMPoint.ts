import { checkChoice, checkRange } from "../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { fillAnnulus } from "../image/annulus.ts";
import type { Canvas } from "../image/Canvas.ts";
import { boxPath, circlePath, growBox, type Path, type Point } from "../image/geometry.ts";
import { PointCanvas } from "../image/PointCanvas.ts";
import type { Projection } from "../proj/Projection.ts";
import type { LabelPlace } from "./AttachedLabel.ts";
import { constructLike } from "./construct.ts";
import {
  type Figure,
  GRAPHIC_KEYS,
  type GraphicOptions,
  NO_FIGURE,
  OMGraphic,
  warnIfNotGenerated,
} from "./OMGraphic.ts";
import { type Anchor, locate, type Position, POSITION_KEYS, toAnchor } from "./position.ts";

/** What {@link OMPoint} takes. */
export interface PointOptions extends GraphicOptions, Position {
  /** In pixels. The default is 4. */
  radius?: number;
  /** The default is "circle". */
  shape?: "circle" | "square" | "triangle";
}

const SHAPES = {
  circle: circlePath,
  square: ({ x, y }: Point, radius: number): Path => boxPath(growBox({ left: x, top: y, width: 0, height: 0 }, radius)),
  triangle: ({ x, y }: Point, radius: number): Path =>
    [[0, -1.15], [1, 0.58], [-1, 0.58], [0, -1.15]].map(([dx, dy]) => ({ x: x + dx * radius, y: y + dy * radius })),
};

/** The pixels between a marker and its label. */
export const LABEL_GAP = 5;

const POINT_KEYS: KeysOf<PointOptions> = { ...GRAPHIC_KEYS, ...POSITION_KEYS, radius: true, shape: true };

/** A marker whose size does not follow the map's scale. */
export class OMPoint extends OMGraphic {
  readonly #anchor: Anchor;
  readonly #radius: number;
  readonly #shape: keyof typeof SHAPES;
  #center: Point | null = null;

  /** Makes a marker. */
  constructor(options: PointOptions) {
    if (new.target === OMPoint) warnOfUnknownKeys("OMPoint", options, POINT_KEYS);
    super(options);
    this.#anchor = toAnchor(options);
    this.#radius = checkRange("radius", options.radius ?? 4, 0, 100_000);
    this.#shape = checkChoice("shape", options.shape ?? "circle", ["circle", "square", "triangle"]);
  }

  /**
   * Its position, size and shape.
   * @ignore
   */
  get markerForm(): { anchor: Anchor; radius: number; shape: string } {
    return { anchor: this.#anchor, radius: this.#radius, shape: this.#shape };
  }

  /** Fits the marker to a projection. Returns false if the projection cannot show its place. */
  override generate(projection: Projection): boolean {
    this.#center = locate(this.#anchor, projection);
    // Its outline is made only if it is asked for, since a map may have a million markers.
    this.fitLater(projection);
    return this.#center !== null;
  }

  /** Draws the marker and its label. */
  override render(canvas: Canvas): void {
    warnIfNotGenerated(this);
    const center = this.#center;
    if (!center || !this.visible) return;
    const reach = 2 * this.#radius + 4 * this.lineWidth + 6;
    const isNear = center.y + reach >= canvas.top && center.y - reach <= canvas.top + canvas.height;
    if (isNear) this.#paintAt(canvas, center);
    this.renderLabel(canvas);
  }

  /** The marker's outline. */
  protected project(): Figure {
    if (!this.#center) return NO_FIGURE;
    const rings = [SHAPES[this.#shape](this.#center, this.#radius)];
    return { lines: rings, rings };
  }

  /** A marker of the same form, in the same place. */
  protected override duplicate(): this {
    const copy = constructLike(this, OMPoint, { ...this.#anchor, radius: this.#radius, shape: this.#shape });
    copy.#center = this.#center;
    return copy;
  }

  /**
   * The label goes on the marker's right.
   * @ignore
   */
  protected override labelPlace(): LabelPlace | undefined {
    if (!this.#center) return undefined;
    return { x: this.#center.x + this.#radius + LABEL_GAP, y: this.#center.y, anchor: "left" };
  }

  #paintAt(canvas: Canvas, center: Point): void {
    const radius = this.#radius;
    const isPlain = !this.dash && !this.mattingColor && !this.textureMask;
    if (this.#shape !== "circle" || !isPlain || radius < 1.5 || canvas instanceof PointCanvas) {
      return this.paint(canvas);
    }
    fillAnnulus(canvas, center, -Infinity, radius, this.fillColor);
    fillAnnulus(canvas, center, radius - this.lineWidth / 2, radius + this.lineWidth / 2, this.displayColor);
  }
}
