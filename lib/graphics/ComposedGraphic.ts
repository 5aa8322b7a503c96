import type { Projection } from "../proj/Projection.ts";
import { constructLike } from "./construct.ts";
import type { OMGraphic } from "./OMGraphic.ts";
import { OMGraphicList } from "./OMGraphicList.ts";

/** A list whose graphics are made afresh for each projection, such as a graticule or a scale bar. */
export class ComposedGraphic extends OMGraphicList {
  /** Plain shapes that stand for it where another program does the drawing, as from a KMZ. */
  readonly shapes: readonly OMGraphic[] | undefined;
  readonly #compose: (projection: Projection) => OMGraphic[];

  /** `compose` makes the graphics. */
  constructor(compose: (projection: Projection) => OMGraphic[], shapes?: readonly OMGraphic[]) {
    super();
    this.shapes = shapes;
    this.#compose = compose;
  }

  /** Makes the graphics, and generates them. */
  override generate(projection: Projection): boolean {
    this.clear();
    for (const graphic of this.#compose(projection)) this.add(graphic);
    return super.generate(projection);
  }

  protected override duplicate(): this {
    return constructLike(this, ComposedGraphic, this.#compose, this.shapes);
  }
}
