import { checkChoice, checkRange } from "../base/checks.ts";
import { fillAnnulus } from "../image/annulus.ts";
import type { Canvas } from "../image/Canvas.ts";
import { boxPath, circlePath, growBox, type Path, type Point } from "../image/geometry.ts";
import type { Projection } from "../proj/Projection.ts";
import { type Figure, type GraphicOptions, NO_FIGURE, OMGraphic } from "./OMGraphic.ts";
import { type Anchor, locate, type Position, toAnchor } from "./position.ts";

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

/** A marker whose size does not follow the map's scale. */
export class OMPoint extends OMGraphic {
  readonly #anchor: Anchor;
  readonly #radius: number;
  readonly #shape: keyof typeof SHAPES;
  #center: Point | null = null;

  /** Makes a marker. */
  constructor(options: PointOptions) {
    super(options);
    this.#anchor = toAnchor(options);
    this.#radius = checkRange("radius", options.radius ?? 4, 0, 100_000);
    this.#shape = checkChoice("shape", options.shape ?? "circle", ["circle", "square", "triangle"]);
  }

  /** Fits the marker to a projection. Returns false if the projection cannot show its place. */
  override generate(projection: Projection): boolean {
    this.#center = locate(this.#anchor, projection);
    // Its outline is made only if it is asked for, since a map may have a million markers.
    this.fitLater(projection);
    return this.#center !== null;
  }

  /** Draws the marker. */
  override render(canvas: Canvas): void {
    const [center, radius, { lineWidth, dash }] = [this.#center, this.#radius, this];
    if (!center || !this.visible) return;
    const reach = 2 * radius + 4 * lineWidth + 6;
    if (center.y + reach < canvas.top || center.y - reach > canvas.top + canvas.height) return;
    if (this.#shape !== "circle" || dash || this.mattingColor || radius < 1.5) return super.render(canvas);
    fillAnnulus(canvas, center, -Infinity, radius, this.fillColor);
    fillAnnulus(canvas, center, radius - lineWidth / 2, radius + lineWidth / 2, this.displayColor);
  }

  /** The marker's outline. */
  protected project(): Figure {
    if (!this.#center) return NO_FIGURE;
    const rings = [SHAPES[this.#shape](this.#center, this.#radius)];
    return { lines: rings, rings };
  }
}
