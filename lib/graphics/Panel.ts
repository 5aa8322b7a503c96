import type { Box } from "../image/geometry.ts";
import type { Label } from "./declutter.ts";
import { OMRect } from "./OMRect.ts";

/** The pale ground of a title, legend or scale bar. Labels on the map keep clear of it. */
export class Panel extends OMRect implements Label {
  readonly box: Box;
  readonly declutter = false;
  crowdedOut = false;

  constructor(box: Box) {
    const x = Math.round(box.left) + 0.5;
    const y = Math.round(box.top) + 0.5;
    const width = Math.round(box.width);
    const height = Math.round(box.height);
    super({ x, y, width, height, fillColor: "#fffdf8e6", lineColor: "#3a352f80" });
    this.box = box;
  }
}
