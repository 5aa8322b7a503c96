import { checkChoice, checkRange } from "../base/checks.ts";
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

  /** Makes a marker. */
  constructor(options: PointOptions) {
    super(options);
    this.#anchor = toAnchor(options);
    this.#radius = checkRange("radius", options.radius ?? 4, 0, 100_000);
    this.#shape = checkChoice("shape", options.shape ?? "circle", ["circle", "square", "triangle"]);
  }

  /** The marker's outline. */
  protected project(projection: Projection): Figure {
    const center = locate(this.#anchor, projection);
    if (!center) return NO_FIGURE;
    const rings = [SHAPES[this.#shape](center, this.#radius)];
    return { lines: rings, rings };
  }
}
