import { type Bounds, lonSpan, normalizeBounds } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { type Box, boxAround, type Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import type { Chart } from "./chart.ts";
import { insideCap } from "./clipCap.ts";
import { nearTurn } from "./curves.ts";
import { domainEdge } from "./project.ts";

/** What measuring needs of a projection. */
interface View {
  readonly center: LatLon;
  forward(lat: number, lon: number): Point;
  inverse(x: number, y: number): LatLon | null;
}

const SAMPLES_PER_SIDE = 256;

/** The box of latitude and longitude around all that a view shows. */
export function visibleBoundsOf(view: View, chart: Chart): Bounds {
  const { domain, width, height } = chart;
  const isOnScreen = (place: LatLon) => {
    const { x, y } = chart.toPixel(place);
    return x >= -1e-6 && x <= width + 1e-6 && y >= -1e-6 && y <= height + 1e-6;
  };
  const middle = domain.kind === "sheet" ? domain.middle : domain.kind === "cap" ? domain.center.lon : undefined;
  const places = borderPlaces(view, width, height)
    .map(({ lat, lon }) => ({ lat, lon: middle === undefined ? lon : nearTurn(lon, middle) }))
    .concat(domainEdge(domain).filter(isOnScreen));
  for (const lat of [-90, 90]) {
    const isShown = domain.kind === "cap" && insideCap(domain)({ lat, lon: 0 }) && isOnScreen({ lat, lon: 0 });
    if (isShown) places.push({ lat, lon: middle! - 180 }, { lat, lon: middle! + 180 });
  }
  // A very close view at the edge of the map may hold no sample.
  if (places.length === 0) places.push(view.center);
  const box = boxAround([places.map(({ lat, lon }) => ({ x: lon, y: lat }))]);
  const bounds = { west: box.left, south: box.top, east: box.left + box.width, north: box.top + box.height };
  if (middle === undefined) return bounds;
  return normalizeBounds(box.width > 360 - 1e-3 ? { ...bounds, west: -180, east: 180 } : bounds);
}

/** Places along the border of a view, with those where the border leaves the map. */
function borderPlaces(view: View, width: number, height: number): LatLon[] {
  const corners = [[0, 0], [width, 0], [width, height], [0, height], [0, 0]];
  const placeAt = (step: number): LatLon | null => {
    const side = Math.min(3, Math.floor(step / SAMPLES_PER_SIDE));
    const [[x0, y0], [x1, y1], t] = [corners[side], corners[side + 1], step / SAMPLES_PER_SIDE - side];
    return view.inverse(lerp(x0, x1, t), lerp(y0, y1, t));
  };
  const places: LatLon[] = [];
  for (let step = 1, before = placeAt(0); step <= 4 * SAMPLES_PER_SIDE; step++) {
    const place = placeAt(step);
    if (place) places.push(place);
    if (!place !== !before) {
      let [on, off] = place ? [step, step - 1] : [step - 1, step];
      for (let i = 0; i < 30; i++) [on, off] = placeAt((on + off) / 2) ? [(on + off) / 2, off] : [on, (on + off) / 2];
      places.push(placeAt(on)!);
    }
    before = place;
  }
  return places;
}

/** The box of pixels around a box of latitude and longitude. Hidden parts count where `forward` puts them. */
export function pixelExtentOf(view: View, bounds: Bounds): Box {
  const steps = lonSpan(bounds) < 4 && bounds.north - bounds.south < 4 ? 8 : 32;
  const points: Point[] = [];
  const span = lonSpan(bounds) === 360 ? 360 - 1e-9 : lonSpan(bounds);
  const west = bounds.west + (lonSpan(bounds) - span) / 2;
  for (let i = 0; i <= steps; i++) {
    for (let j = 0; j <= steps; j++) {
      // The inside of a small box never reaches past its edges.
      if (span < 60 && i % steps && j % steps) continue;
      points.push(view.forward(lerp(bounds.south, bounds.north, j / steps), west + span * i / steps));
    }
  }
  return boxAround([points]);
}
