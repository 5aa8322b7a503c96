import type { Lattice } from "../../elevation/ElevationSource.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { EqualArc } from "../../proj/EqualArc.ts";
import type { Frame } from "../../proj/Proj.ts";

/** A view with one pixel centred on each post of a lattice. */
export class LatticeProjection extends EqualArc {
  readonly name: string = "Lattice";
  readonly lattice: Lattice;
  /** Whether pixels take the posts' own heights, with no filtering. */
  readonly isExact: boolean;

  constructor(lattice: Lattice, isExact: boolean) {
    const { west, south, lonStep, latStep, columns, rows } = lattice;
    const center = { lat: south + (rows - 1) * latStep / 2, lon: wrapDegrees(west + (columns - 1) * lonStep / 2) };
    super({ center, scale: 1, width: columns, height: rows, minScale: 1e-9, maxScale: Infinity });
    this.setScale(this.planetPixelCircumference / 360 * lonStep);
    this.lattice = lattice;
    this.isExact = isExact;
  }

  override get width(): number {
    return this.lattice.columns;
  }

  override get height(): number {
    return this.lattice.rows;
  }

  get xPixConstant(): number {
    return 360 / this.lattice.lonStep;
  }

  get yPixConstant(): number {
    return 90 / this.lattice.latStep;
  }

  override clone(): this {
    return this.copyInto(new LatticeProjection(this.lattice, this.isExact) as this);
  }

  protected override frame(): Frame {
    return { ...super.frame(), pixel: { x: this.width / 2, y: this.height / 2 } };
  }
}
