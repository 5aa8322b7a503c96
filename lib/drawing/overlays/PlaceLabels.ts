import type { LatLon } from "../../geo/latLon.ts";
import { SHEET_LOOK } from "../../graphics/AttachedLabel.ts";
import { constructLike } from "../../graphics/construct.ts";
import type { Clearance, LateLabeller } from "../../graphics/declutter.ts";
import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Path } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { type LabelRule, type PlacedNumber, placeNumbers } from "./numberPlaces.ts";

const SIZE = 13;
const LEADER_WIDTH = 0.8;

/** A place, its label, and the lines that the label should keep off. */
export interface LabelledPlace {
  readonly at: LatLon;
  readonly text: string;
  readonly lines: readonly { readonly from: LatLon; readonly to: LatLon }[];
}

/** The labels of waypoints or sites on a map, each on whichever side of its place is free. */
export class PlaceLabels extends OMGraphic implements LateLabeller {
  /** They matter more than a contour's height. */
  readonly choosesFirst = true;
  readonly #places: readonly LabelledPlace[];
  readonly #rule: LabelRule;
  #placed: PlacedNumber[] = [];

  constructor(places: readonly LabelledPlace[], rule: LabelRule = {}) {
    super();
    this.#rule = rule;
    this.#places = places;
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
    return constructLike(this, PlaceLabels, this.#places, this.#rule);
  }

  protected override paint(canvas: Canvas): void {
    const leaders = this.#placed.flatMap(({ leader }) => leader ? [leader] : []);
    if (leaders.length > 0) canvas.stroke(leaders, this.lineColor, { width: LEADER_WIDTH });
    for (const { lettering, at } of this.#placed) lettering.paint(canvas, at, this.lineColor, "white");
  }

  #place(projection: Projection, isClear?: Clearance): PlacedNumber[] {
    const pixelOf = ({ lat, lon }: LatLon) => projection.forward(lat, lon);
    const shown = this.#places.filter(({ at }) => projection.isPlotable(at.lat, at.lon));
    const marks = shown.map(({ at, text, lines }) => ({
      at: pixelOf(at),
      text,
      lines: lines.map(({ from, to }) => [pixelOf(from), pixelOf(to)]),
    }));
    const view = { left: 0, top: 0, width: projection.width, height: projection.height };
    return placeNumbers(marks, {
      ...this.#rule,
      view,
      size: isSheetView(projection) ? SHEET_LOOK.size : SIZE,
      isClear,
    });
  }
}
