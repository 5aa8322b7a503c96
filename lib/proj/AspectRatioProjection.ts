import { checkInteger } from "../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { Point } from "../image/geometry.ts";
import type { Projection } from "./Projection.ts";
import { ProjectionWrapper } from "./ProjectionWrapper.ts";

const SIZE_KEYS: KeysOf<{ width: number; height: number }> = { width: true, height: true };

/** Stretches another projection's view to a different size, as a web map service must. */
export class AspectRatioProjection extends ProjectionWrapper {
  /** The kind of projection. */
  readonly name: string = "Aspect Ratio";
  #width = 0;
  #height = 0;

  /** Shows all of `inner` in a view of the given size. */
  constructor(inner: Projection, size: { width: number; height: number }) {
    if (new.target === AspectRatioProjection) warnOfUnknownKeys("AspectRatioProjection", size, SIZE_KEYS);
    super(inner);
    this.setSize(size.width, size.height);
  }

  /** Pixels across the stretched view. */
  override get width(): number {
    return this.#width;
  }

  /** Pixels down the stretched view. */
  override get height(): number {
    return this.#height;
  }

  /** The inner projection's north-west corner. */
  override get upperLeft(): LatLon {
    return this.inner.upperLeft;
  }

  /** The inner projection's south-east corner. */
  override get lowerRight(): LatLon {
    return this.inner.lowerRight;
  }

  /** Changes the stretched size; the inner projection keeps its own. */
  override setSize(width: number, height: number): void {
    checkInteger("height", height, 1, Infinity);
    this.#width = checkInteger("width", width, 1, Infinity);
    this.#height = height;
  }

  /** An equal projection that can be changed on its own. */
  clone(): this {
    const copy = this.cloneWith({ width: this.#width, height: this.#height });
    copy.setSize(this.#width, this.#height);
    return copy;
  }

  /** A pixel as the inner projection knows it. */
  protected override pixelIn({ x, y }: Point): Point {
    return { x: x * this.inner.width / this.#width, y: y * this.inner.height / this.#height };
  }

  /** Where a pixel of the inner projection lies in this view. */
  protected override pixelOut({ x, y }: Point): Point {
    return { x: x * this.#width / this.inner.width, y: y * this.#height / this.inner.height };
  }
}
