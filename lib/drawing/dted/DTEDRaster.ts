import type { DTEDCell } from "../../dted/DTEDCell.ts";
import { constructLike } from "../../graphics/construct.ts";
import { type Figure, NO_FIGURE } from "../../graphics/OMGraphic.ts";
import { OMRaster } from "../../graphics/OMRaster.ts";
import { viewOf } from "../../graphics/view.ts";
import type { Projection } from "../../proj/Projection.ts";
import { type CellPicture, fillRaster, layoutOf, type Look, pictureFor } from "./pictures.ts";

/** What the raster was left with when the cell was last drawn into it. */
interface Drawing {
  /** See {@link layoutOf}. */
  readonly layout: string;
  readonly isInView: boolean;
  readonly edition: number;
  readonly position: string;
}

/**
 * A cell's picture, which is drawn afresh when it is generated for a view that it does not fit. Once the program has
 * moved it, scaled it or changed its pixels, it is an ordinary raster.
 */
export class DTEDRaster extends OMRaster {
  readonly #cell: DTEDCell;
  readonly #look: Look;
  #drawing: Drawing | undefined;

  /** Makes a raster that is blank until it is generated. */
  constructor(cell: DTEDCell, look: Look) {
    super();
    this.#cell = cell;
    this.#look = look;
  }

  /** Fits the picture to a projection. Returns false if the projection can show none of it. */
  override generate(projection: Projection): boolean {
    const { fixed } = viewOf(projection);
    const layout = layoutOf(this.#cell, fixed);
    if (layout !== this.#drawing?.layout && !this.#isTakenOver()) {
      this.#show(pictureFor(this.#cell, fixed, this.#look), layout);
    }
    return super.generate(fixed);
  }

  protected override project(projection: Projection): Figure {
    return this.#drawing?.isInView || this.#isTakenOver() ? super.project(projection) : NO_FIGURE;
  }

  protected override duplicate(): this {
    const copy = constructLike(this, DTEDRaster, this.#cell, this.#look);
    copy.#drawing = this.#drawing;
    return copy;
  }

  #show(picture: CellPicture | null, layout: string): void {
    if (picture) fillRaster(this, picture, this.#look.colorModel);
    const position = JSON.stringify(this.position);
    this.#drawing = { layout, isInView: picture !== null, edition: this.edition, position };
  }

  #isTakenOver(): boolean {
    if (!this.#drawing) return false;
    if (this.edition !== this.#drawing.edition) return true;
    if (JSON.stringify(this.position) !== this.#drawing.position) return true;
    return this.imageFilter !== undefined && (this.filteredWidth !== this.width || this.filteredHeight !== this.height);
  }
}
