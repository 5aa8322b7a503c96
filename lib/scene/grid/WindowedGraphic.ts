import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Box } from "../../image/geometry.ts";

/** Graphics that are made for each window as it is drawn, since the world at a deep zoom would hold too many. */
export class WindowedGraphic extends OMGraphic {
  readonly #compose: (window: Box) => OMGraphic[];

  /** `compose` must give overlapping windows the same graphics where they overlap. */
  constructor(compose: (window: Box) => OMGraphic[]) {
    super();
    this.#compose = compose;
  }

  protected project(): Figure {
    return { lines: [], rings: [] };
  }

  protected override paint(canvas: Canvas): void {
    const { left, top, width, height } = canvas;
    for (const graphic of this.#compose({ left, top, width, height })) {
      graphic.generate(this.generatedFor!);
      graphic.render(canvas);
    }
  }
}
