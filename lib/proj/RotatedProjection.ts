import { type Point, rotation } from "../image/geometry.ts";
import type { Projection } from "./Projection.ts";
import { ProjectionWrapper } from "./ProjectionWrapper.ts";

/** Turns another projection's view clockwise about its middle, by that projection's `rotationAngle`. */
export class RotatedProjection extends ProjectionWrapper {
  /** The kind of projection. */
  readonly name: string = "Rotated";

  /** An equal projection that can be changed on its own. */
  clone(): this {
    return this.cloneWith();
  }

  /** Where a direction on an upright map points on this one. */
  protected override screenDirection(x: number, y: number): [number, number] {
    const turned = rotation({ x: 0, y: 0 }, this.rotationAngle)({ x, y });
    return [turned.x, turned.y];
  }

  /** A pixel as the inner projection knows it. */
  protected override pixelIn(pixel: Point): Point {
    return rotation({ x: this.width / 2, y: this.height / 2 }, -this.rotationAngle)(pixel);
  }

  /** Where a pixel of the inner projection lies in this view. */
  protected override pixelOut(pixel: Point): Point {
    return rotation({ x: this.width / 2, y: this.height / 2 }, this.rotationAngle)(pixel);
  }
}

/** The radians by which a projection really turns the map, and does not merely ask for it to be turned. */
export function appliedRotation(projection: Projection): number {
  if (projection instanceof RotatedProjection) return projection.rotationAngle + appliedRotation(projection.inner);
  return projection instanceof ProjectionWrapper ? appliedRotation(projection.inner) : 0;
}
