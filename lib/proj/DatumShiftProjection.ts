import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { Datum } from "../geo/Datum.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import type { Georeference, Projection } from "./Projection.ts";
import { ProjectionWrapper } from "./ProjectionWrapper.ts";

/** Takes and gives WGS 84 places, for a projection whose own places are on another datum. */
export class DatumShiftProjection extends ProjectionWrapper {
  /** The kind of projection. */
  readonly name: string = "Datum Shift";
  /** The datum of the inner projection. */
  readonly datum: Datum;

  /** Wraps a projection whose centre is given on `datum`. */
  constructor(inner: Projection, datum: Datum) {
    super(inner);
    if (!(datum instanceof Datum)) {
      throw new OptionError(`Cannot use datum ${show(datum)}: give a Datum, such as Datum.ED50`);
    }
    this.datum = datum;
  }

  /** Text that is the same for two projections only if they are equal. */
  override get projectionID(): string {
    return `${super.projectionID}:${JSON.stringify(this.datum)}`;
  }

  /** The place at a pixel position, or null off the map. */
  override inverse(x: number, y: number): LatLon | null {
    const place = super.inverse(x, y);
    return place && { lat: place.lat, lon: wrapDegrees(place.lon) };
  }

  /** An equal projection that can be changed on its own. */
  clone(): this {
    return this.cloneWith(this.datum);
  }

  /**
   * The coordinate system of the view, with the datum in it. A projection of another figure of the Earth cannot name
   * the datum; its picture is placed by the shift at its centre.
   */
  override georeference(): Georeference {
    const { crs, transform: t } = super.georeference();
    const { ellipsoid, shift } = this.datum;
    const figure = `+a=${ellipsoid.radius} +rf=${ellipsoid.inverseFlattening}`;
    const named = crs === "EPSG:4326" ? `+proj=longlat ${figure}` : crs;
    if (named.endsWith(figure)) {
      return { crs: `${named} +towgs84=${[...shift.translation, ...shift.rotation, shift.scale]}`, transform: t };
    }
    const { forward } = this.inner.getGCTForProjection();
    const [to, from] = [this.center, this.inner.center].map(({ lat, lon }) => forward(lat, lon));
    return { crs, transform: [t[0] + to.x - from.x, t[1], t[2], t[3] + to.y - from.y, t[4], t[5]] };
  }

  /** A WGS 84 place on the inner datum. */
  protected override placeIn(place: LatLon): LatLon {
    return this.datum.fromWGS84(place);
  }

  /** A place on the inner datum in WGS 84. */
  protected override placeOut(place: LatLon): LatLon {
    return this.datum.toWGS84(place);
  }
}
