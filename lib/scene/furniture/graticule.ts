import { checkRange } from "../../base/checks.ts";
import { type Bounds, lonSpan } from "../../geo/bounds.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import type { GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { clamp, cos, hypot, multiplesIn, RADIANS } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { formatAngle, type GridLine, labelLines } from "./graticuleLabels.ts";
import { furnitureZoom } from "./layout.ts";

/** @internal */
export type GraticuleKeys = GraphicOptions & { step?: number; labels?: boolean };

/** Round steps in arc seconds. */
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000, 54_000, 108_000];
const MAX_LINES = 20_000;
/** Lines are about this many pixels apart, or more. */
const SPACING = 110;
/** In points. */
const SHEET_LINE = 0.35;
const METERS_PER_DEGREE = 111_200;
/** The most meridians across a framed map. */
const MAX_MERIDIANS = 14;

/** The degrees between parallels, and between meridians. */
interface Steps {
  readonly lat: number;
  readonly lon: number;
}

/** Meridians and parallels, labelled where they meet the frame. On tiles, `area` limits them, and there is no frame. */
export function graticule(projection: Projection, options: GraticuleKeys, area?: Bounds): OMGraphic[] {
  const bounds = area ?? projection.visibleBounds;
  const zoom = area ? 1 : furnitureZoom(projection);
  const steps = stepsFor(projection, bounds, options.step, !area);
  const lines = [...parallelsIn(projection, bounds, steps), ...meridiansIn(projection, bounds, steps)];
  if (lines.length === 0) return [];
  const [points, ...holes] = lines.map(({ places }) => places);
  const grid = new OMPoly({
    lineColor: "#22303c66",
    lineWidth: isSheetView(projection) ? SHEET_LINE : 0.7 * zoom,
    ...options,
    points,
    holes,
    closed: false,
    lineType: "latLon",
  });
  // A sheet has the angles in its margin.
  if (options.labels === false || area || isSheetView(projection)) return [grid];
  return [grid, ...labelLines(projection, lines, zoom)];
}

function stepsFor(projection: Projection, bounds: Bounds, given: number | undefined, isFramed: boolean): Steps {
  const stepFor = (least: number, range: number): number => {
    if (given === undefined) return roundAngle(Math.max(least, range / MAX_LINES));
    return checkRange("graticule step", given, Math.max(range / MAX_LINES, 1e-6), 180);
  };
  const span = lonSpan(bounds);
  const pixels = isFramed ? Math.min(SPACING * furnitureZoom(projection), projection.width / 5) : SPACING;
  const leastLat = metersPerPixel(projection) / METERS_PER_DEGREE * pixels;
  const shrink = Math.max(0.01, cos(projection.center.lat * RADIANS));
  const leastLon = Math.max(leastLat / shrink, isFramed ? span / MAX_MERIDIANS : 0);
  return { lat: stepFor(leastLat, bounds.north - bounds.south), lon: stepFor(leastLon, span) };
}

/** The first round step that is at least some degrees, or else the largest. */
function roundAngle(degrees: number): number {
  const seconds = STEPS.find((each) => each / 3600 >= degrees) ?? STEPS[STEPS.length - 1];
  return seconds / 3600;
}

function parallelsIn(projection: Projection, bounds: Bounds, steps: Steps): GridLine[] {
  const span = lonSpan(bounds);
  const margin = Math.min(steps.lon, (360 - span) / 2);
  const labelLon = (Math.round(projection.center.lon / steps.lon) - 0.5) * steps.lon;
  const latitudes = multiplesIn(bounds.south, bounds.north, steps.lat).filter((lat) => Math.abs(lat) < 90);
  return latitudes.map((lat) => ({
    places: [{ lat, lon: bounds.west - margin }, { lat, lon: bounds.west + span + margin }],
    text: formatAngle(lat, "NS"),
    inner: { lat, lon: labelLon },
    side: "left",
  }));
}

function meridiansIn(projection: Projection, bounds: Bounds, steps: Steps): GridLine[] {
  const span = lonSpan(bounds);
  // Around the whole world, the last meridian would be the first again.
  const east = bounds.west + span - (span === 360 ? steps.lon / 2 : 0);
  const converges = span >= 180 && isPoleAPoint(projection);
  const labelLat = clamp(Math.round(projection.center.lat / steps.lat / 2) * steps.lat, -60, 60);
  return multiplesIn(bounds.west, east, steps.lon).map((lon) => {
    // Where a pole is a point, most meridians stop short of it, or they would blot it out.
    const reach = converges && lon % 90 !== 0 ? 90 - Math.min(steps.lat, 10) : 90;
    const south = clamp(bounds.south - steps.lat, -reach, reach);
    const north = clamp(bounds.north + steps.lat, -reach, reach);
    return {
      places: [{ lat: south, lon }, { lat: north, lon }],
      text: formatAngle(wrapDegrees(lon), "EW"),
      inner: { lat: labelLat, lon },
      side: "bottom",
    };
  });
}

function isPoleAPoint(projection: Projection): boolean {
  const lat = projection.center.lat < 0 ? -90 : 90;
  const pole = projection.forward(lat, 0);
  const samePole = projection.forward(lat, 90);
  return hypot(pole.x - samePole.x, pole.y - samePole.y) < 1;
}
