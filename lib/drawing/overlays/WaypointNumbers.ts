import type { LatLon } from "../../geo/latLon.ts";
import { SHEET_LOOK } from "../../graphics/AttachedLabel.ts";
import { constructLike } from "../../graphics/construct.ts";
import type { Clearance, LateLabeller } from "../../graphics/declutter.ts";
import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Path } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { type NumberedStop, type PlacedNumber, placeNumbers } from "./numberPlaces.ts";

const SIZE = 13;

/** The numbers of a mission's waypoints on a map, each on whichever side of its waypoint is free. */
export class WaypointNumbers extends OMGraphic implements LateLabeller {
  /** They matter more than a contour's height. */
  readonly choosesFirst = true;
  readonly #stops: readonly NumberedStop[];
  #placed: PlacedNumber[] = [];

  constructor(stops: readonly NumberedStop[]) {
    super();
    this.#stops = stops;
  }

  placeLabelsWhere(isClear: Clearance): void {
    this.#placed = this.#place(this.generatedFor!, isClear);
  }

  placedLabels(): readonly Path[] {
    return this.#placed.map(({ outline }) => outline);
  }

  protected project(projection: Projection): Figure {
    this.#placed = this.#place(projection);
    return { lines: [[]], rings: [] };
  }

  protected override duplicate(): this {
    return constructLike(this, WaypointNumbers, this.#stops);
  }

  protected override paint(canvas: Canvas): void {
    for (const { lettering, at } of this.#placed) lettering.paint(canvas, at, this.lineColor, "white");
  }

  #place(projection: Projection, isClear?: Clearance): PlacedNumber[] {
    const pixelOf = ({ lat, lon }: LatLon) => projection.forward(lat, lon);
    const marks = this.#stops.filter(({ fix }) => projection.isPlotable(fix.lat, fix.lon)).map(({ fix, legs }) => ({
      at: pixelOf(fix),
      text: fix.name ? `${fix.number} ${fix.name}` : `${fix.number}`,
      lines: legs.map(({ from, to }) => [pixelOf(from), pixelOf(to)]),
    }));
    const view = { left: 0, top: 0, width: projection.width, height: projection.height };
    return placeNumbers(marks, { view, size: isSheetView(projection) ? SHEET_LOOK.size : SIZE, isClear });
  }
}
