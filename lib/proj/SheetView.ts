import type { Printing } from "../image/PointCanvas.ts";
import { PaperPixels } from "./PaperPixels.ts";
import type { Projection } from "./Projection.ts";
import { ProjectionWrapper } from "./ProjectionWrapper.ts";

/** The map inside a sheet's neat line, with one pixel to a point. */
export class SheetView extends ProjectionWrapper {
  readonly name: string = "Sheet";
  /** The same map in the pixels that are printed. */
  readonly pixels: PaperPixels;

  constructor(map: Projection, printing: Printing) {
    super(map);
    this.pixels = new PaperPixels(map, printing);
  }

  clone(): this {
    return new SheetView(this.inner.clone(), this.pixels.printing) as this;
  }
}

/** Whether a view is a sheet's, on which sizes are points. */
export function isSheetView(projection: Projection): boolean {
  return projection instanceof SheetView;
}

/** The view in which pixels are worked out: on a sheet, finer than the one for lines and text. */
export function pixelViewOf(projection: Projection): Projection {
  return projection instanceof SheetView ? projection.pixels : projection;
}
