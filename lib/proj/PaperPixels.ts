import type { Point } from "../image/geometry.ts";
import type { Printing } from "../image/PointCanvas.ts";
import type { Projection } from "./Projection.ts";
import { ProjectionWrapper } from "./ProjectionWrapper.ts";

/** A sheet's map in the pixels of the whole page, margins and all. */
export class PaperPixels extends ProjectionWrapper {
  readonly name: string = "Paper";
  readonly printing: Printing;

  /** `map` is in points, from the corner of the neat line. */
  constructor(map: Projection, printing: Printing) {
    super(map);
    this.printing = printing;
  }

  override get width(): number {
    return this.printing.width;
  }

  override get height(): number {
    return this.printing.height;
  }

  clone(): this {
    return this.cloneWith(this.printing);
  }

  protected override pixelIn({ x, y }: Point): Point {
    const { pixelsPerPoint, origin } = this.printing;
    return { x: x / pixelsPerPoint - origin.x, y: y / pixelsPerPoint - origin.y };
  }

  protected override pixelOut({ x, y }: Point): Point {
    const { pixelsPerPoint, origin } = this.printing;
    return { x: (x + origin.x) * pixelsPerPoint, y: (y + origin.y) * pixelsPerPoint };
  }
}
