import { checkRange } from "../../base/checks.ts";
import { formatNumber } from "../../base/text.ts";
import { type Bounds, lonSpan } from "../../geo/bounds.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMText } from "../../graphics/OMText.ts";
import { clipRange } from "../../image/dash.ts";
import type { TextAnchor } from "../../image/font.ts";
import type { Path } from "../../image/geometry.ts";
import { clamp, cos, hypot, lerp, multiplesIn, RADIANS } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { Projection } from "../../proj/Projection.ts";
import type { LayerKeys } from "../Layer.ts";
import { furnitureZoom, INK, textWidth } from "./layout.ts";

/** Round steps in arc seconds. */
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000, 54_000, 108_000];
const MAX_LINES = 20_000;
/** Lines are about this many pixels apart, or more. */
const SPACING = 110;

/** Meridians and parallels, labelled where they meet the frame. On tiles, `area` limits them, and there is no frame. */
export function graticule(projection: Projection, options: LayerKeys["graticule"], area?: Bounds): OMGraphic[] {
  const bounds = area ?? projection.visibleBounds;
  const zoom = area ? 1 : furnitureZoom(projection);
  const span = lonSpan(bounds);
  const wanted = metersPerPixel(projection) / 111_200 *
    (area ? SPACING : Math.min(SPACING * zoom, projection.width / 5));
  const stepFor = (degrees: number, range: number) =>
    options.step === undefined
      ? (STEPS.find((seconds) => seconds / 3600 >= Math.max(degrees, range / MAX_LINES)) ?? STEPS[STEPS.length - 1]) /
        3600
      : checkRange("graticule step", options.step, Math.max(range / MAX_LINES, 1e-6), 180);
  const latStep = stepFor(wanted, bounds.north - bounds.south);
  const lonStep = stepFor(
    Math.max(wanted / Math.max(0.01, cos(projection.center.lat * RADIANS)), area ? 0 : span / 14),
    span,
  );
  // Where a pole is a point, most meridians stop short of it, or they would blot it out.
  const [pole, samePole] = [0, 90].map((lon) => projection.forward(projection.center.lat < 0 ? -90 : 90, lon));
  const converges = span >= 180 && hypot(pole.x - samePole.x, pole.y - samePole.y) < 1;
  const reach = (lon: number) => converges && lon % 90 !== 0 ? 90 - Math.min(latStep, 10) : 90;
  const meridians = multiplesIn(bounds.west, bounds.west + span - (span === 360 ? lonStep / 2 : 0), lonStep).map((
    lon,
  ) => ({
    places: [bounds.south - latStep, bounds.north + latStep].map((lat) => ({
      lat: clamp(lat, -reach(lon), reach(lon)),
      lon,
    })),
    text: formatAngle(wrapDegrees(lon), "EW"),
    inner: { lat: clamp(Math.round(projection.center.lat / latStep / 2) * latStep, -60, 60), lon },
    side: "bottom" as const,
  }));
  const margin = Math.min(lonStep, (360 - span) / 2);
  const parallels = multiplesIn(bounds.south, bounds.north, latStep).filter((lat) => Math.abs(lat) < 90).map((lat) => ({
    places: [{ lat, lon: bounds.west - margin }, { lat, lon: bounds.west + span + margin }],
    text: formatAngle(lat, "NS"),
    inner: { lat, lon: (Math.round(projection.center.lon / lonStep) - 0.5) * lonStep },
    side: "left" as const,
  }));
  const lines = [...parallels, ...meridians];
  if (lines.length === 0) return [];
  const [points, ...holes] = lines.map(({ places }) => places);
  const grid = new OMPoly({
    lineColor: "#22303c66",
    lineWidth: 0.7 * zoom,
    ...options,
    points,
    holes,
    closed: false,
    lineType: "latLon",
  });
  if (options.labels === false || area) return [grid];
  const look = { size: 10.5 * zoom, lineColor: INK, haloColor: "#ffffffb8", haloWidth: 1.4 * zoom };
  return [
    grid,
    ...lines.flatMap(({ places, text, inner, side }) => {
      const room = textWidth(text, look.size) / 2 + 3;
      const position = atFrame(projection, projection.forwardShape([places]), side, room, 4 * zoom) ??
        inside(projection, inner, room);
      return position ? [new OMText({ ...look, ...position, text })] : [];
    }),
  ];
}

/** Where a line meets the frame, on the side preferred if it can, with room for its label. */
function atFrame({ width, height }: Projection, paths: Path[], preferred: TextAnchor, room: number, inset: number) {
  const frame = { left: 0.5, top: 0.5, width: width - 1, height: height - 1 };
  const crossings: { x: number; y: number; anchor: TextAnchor }[] = [];
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      const [enter, leave] = clipRange(path[i - 1], path[i], frame);
      for (const t of enter < leave ? [enter, leave].filter((each) => each > 0 && each < 1) : []) {
        const [x, y] = [lerp(path[i - 1].x, path[i].x, t), lerp(path[i - 1].y, path[i].y, t)];
        const isUpright = x < 0.51 || x > width - 0.51;
        const [dx, dy] = [Math.abs(path[i].x - path[i - 1].x), Math.abs(path[i].y - path[i - 1].y)];
        // A line that runs along the frame would put its label among those of the lines across it.
        if (isUpright ? dx < dy / 4 : dy < dx / 4) continue;
        if (isUpright && y > 2 * inset && y < height - 2 * inset) {
          crossings.push(x < 1 ? { x: inset, y, anchor: "left" } : { x: width - inset, y, anchor: "right" });
        } else if (!isUpright && x > room && x < width - room) {
          crossings.push(y < 1 ? { x, y: inset, anchor: "top" } : { x, y: height - inset, anchor: "bottom" });
        }
      }
    }
  }
  return crossings.find(({ anchor }) => anchor === preferred) ?? crossings[0];
}

/** A place within the map for the label of a line that never meets the frame, unless it is out toward the rim. */
function inside(projection: Projection, at: LatLon, room: number) {
  if (!projection.isPlotable(at.lat, at.lon)) return undefined;
  const { x, y } = projection.forward(at.lat, at.lon);
  const isClear = [[-1, 0], [1, 0], [0, -0.6], [0, 0.6]].every(([dx, dy]) => {
    const [px, py] = [x + dx * room, y + dy * room];
    return px > 0 && px < projection.width && py > 0 && py < projection.height && projection.inverse(px, py);
  });
  return isClear ? { x, y } : undefined;
}

/** An angle such as 28°15′N, without the parts that are zero. */
function formatAngle(degrees: number, sides: string): string {
  const total = Math.round(Math.abs(degrees) * 3600_000) / 1000;
  const [whole, minutes, seconds] = [
    Math.floor(total / 3600),
    Math.floor(total / 60) % 60,
    formatNumber(total % 60, 3),
  ];
  const parts = `${whole}°${total % 3600 ? `${String(minutes).padStart(2, "0")}′` : ""}${
    total % 60 ? `${seconds.padStart(2, "0")}″` : ""
  }`;
  return total === 0 || total === 180 * 3600 ? parts : parts + sides[degrees < 0 ? 1 : 0];
}
