import { sectorOf, type ViewshedSummary } from "../../analysis/viewshed/options.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits, plural } from "../../base/text.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { AttachedLabel } from "../../graphics/AttachedLabel.ts";
import { ComposedGraphic } from "../../graphics/ComposedGraphic.ts";
import { OMArc } from "../../graphics/OMArc.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { LABEL_GAP, OMPoint } from "../../graphics/OMPoint.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import { type Color, parseColor } from "../../image/color.ts";
import { type Box, boxesOverlap, growBox } from "../../image/geometry.ts";
import { multiplesIn, roundStep } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { OMGrid } from "../relief/OMGrid.ts";
import { MARKER } from "./overlays.ts";
import { PlaceLabels } from "./PlaceLabels.ts";
import type { ResultGrid } from "./ResultGrid.ts";
import { classesIn, classPicture, DOUBTFUL, DOUBTFUL_CLASS, orderedColor, type ValueClass } from "./valueClasses.ts";

/** How a viewshed is drawn. */
export interface ViewshedStyle {
  /**
   * "tint" lays a translucent magenta over visible ground. "bold" paints it amber and shades it, for pale terrain; it is
   * clear without colour vision. The default is "tint". Counts and least heights are always bold.
   */
  look?: "tint" | "bold";
  /** The colour of visible ground, in place of the look's. */
  visibleColor?: Color;
  /** The colour of hidden ground. The default is none. */
  hiddenColor?: Color;
  /** Draw only white for visible and black for hidden, with no marker or ring. */
  mask?: boolean;
}

type Viewshed = ResultGrid<ViewshedSummary>;

/** The ground around a site that is in range, in metres and degrees. */
interface Range {
  readonly radius: number;
  readonly innerRadius?: number;
  readonly sector?: readonly [number, number];
}

const WHITE = 0xffffffff;
const BLACK = 0xff000000;
const TINT = "#e6198c66";
const MAX_COUNT_CLASSES = 7;
/** The upper limits of the classes of least height above the ground, in metres. */
const MAST_HEIGHTS = [2, 10, 30, 100, 300, 1000];
/** With more observers than this, their rings would hide the map. */
const MAX_RINGS = 12;
const RING = { lineColor: MARKER.lineColor, mattingColor: "#ffffff80", dash: [6, 4] };

const RADIUS = 7;
/** Of more sites than this, there is no room to name each, and names simply give way to each other. */
const MAX_NAMED = 200;

type Site = LatLon & { readonly name?: string };

/** The heading of a viewshed's legend, if it needs one. */
export function viewshedTitle({ summary }: Viewshed, targetAbove: HeightReference = "ground"): string | undefined {
  const reference = targetAbove === "sea" ? "sea level" : `the ${targetAbove}`;
  return {
    "visible": undefined,
    "count": "Seen by",
    "least-height": `Seen from this height above ${reference}`,
  }[summary.result];
}

/** The classes of a viewshed's values. */
export function viewshedClasses(
  seen: Viewshed,
  style: ViewshedStyle,
  targetAbove: HeightReference = "ground",
): ValueClass[] {
  const { result } = seen.summary;
  const doubtful = seen.hasUnknownPosts() ? [DOUBTFUL_CLASS] : [];
  if (result === "least-height") return [...classesIn(seen, heightClasses(seen, targetAbove)), ...doubtful];
  const visible = result === "count" ? countClasses(greatestOf(seen)) : [visibleClass(style)];
  if (style.hiddenColor === undefined) return [...visible, ...doubtful];
  return [
    ...visible,
    { holds: (value) => value === 0, color: parseColor(style.hiddenColor), name: "Hidden" },
    ...doubtful,
  ];
}

/** The greatest value in any part; NaN if there is none. */
function greatestOf(seen: Viewshed): number {
  const greatest = (seen.parts.length > 0 ? seen.parts : [seen]).map((part) => rangeOf(part).max);
  return greatest.reduce((a, b) => b > a || Number.isNaN(a) ? b : a);
}

function rangeOf(grid: ResultGrid): { min: number; max: number } {
  return gridStatistics({ columns: grid.columns, rows: grid.rows, column: (index) => grid.markedColumn(index, NaN) });
}

function visibleClass({ look, visibleColor }: ViewshedStyle): ValueClass {
  const usual = look === "bold" ? orderedColor(0, 1) : TINT;
  return { holds: (value) => value > 0, color: parseColor(visibleColor ?? usual), name: "Visible" };
}

function countClasses(most: number): ValueClass[] {
  const size = Math.ceil(most / MAX_COUNT_CLASSES) || 1;
  const count = Math.ceil(most / size) || 1;
  return Array.from({ length: count }, (_, i) => {
    const from = i * size + 1;
    const to = Math.max(from, Math.min(most, from + size - 1));
    const name = from === to ? plural(from, "observer") : `${from} to ${to} observers`;
    return { holds: (value) => value >= from && value <= to, color: orderedColor(i, count), name };
  });
}

function heightClasses(seen: Viewshed, targetAbove: HeightReference): ValueClass[] {
  const limits = targetAbove === "ground" ? MAST_HEIGHTS : evenLimits(seen);
  return [...limits, Infinity].map((limit, i) => {
    const floor = limits[i - 1] ?? DOUBTFUL;
    const range = i === 0 ? `Up to ${groupDigits(limit)} m` : `${groupDigits(floor)} to ${groupDigits(limit)} m`;
    const name = limit === Infinity ? `Over ${groupDigits(floor)} m` : range;
    return { holds: (value) => value > floor && value <= limit, color: orderedColor(i, limits.length + 1), name };
  });
}

/** Round heights that part a viewshed's values evenly. */
function evenLimits(seen: Viewshed): number[] {
  const most = greatestOf(seen);
  const { min } = rangeOf(seen);
  const least = min < most ? min : most;
  const limits = multiplesIn(least, most, roundStep(Math.max(1, (most - least) / 3) || 1));
  return limits.length > 0 ? limits : [Math.ceil(most) || 0];
}

/** A viewshed's colours, the limits of its range, and its observers. */
export function viewshedOverlay(
  seen: Viewshed,
  classes: readonly ValueClass[],
  options: Range & ViewshedStyle,
  terrain: Shader | undefined,
): OMGraphic {
  const { observers, result } = seen.summary;
  const isBold = options.look === "bold" || result !== "visible";
  return new OMGraphicList([
    classPicture(seen, classes, isBold ? terrain : undefined),
    ...siteMarks(observers, options),
  ]);
}

/** A marker and the limits of the range for each of some observers or transmitters. */
export function siteMarks(sites: readonly (LatLon & { name?: string })[], range: Range): OMGraphic[] {
  const rings = sites.length > MAX_RINGS ? [] : sites.flatMap((center) => ringsAround(center, range));
  return [...rings, siteMarkers(sites)];
}

function ringsAround(center: LatLon, options: Range): OMGraphic[] {
  const ring = { ...RING, ...sectorOf(options.sector), center };
  const outer = new OMArc({ ...ring, radius: options.radius, closure: "pie" });
  const { innerRadius } = options;
  return innerRadius ? [outer, new OMArc({ ...ring, radius: innerRadius })] : [outer];
}

/** White where a target is seen, and black where it is hidden. */
export function viewshedMask(seen: Viewshed): OMGraphic {
  if (seen.summary.result === "least-height") {
    throw new OptionError("Cannot draw least heights as a mask: write them to a .tif file");
  }
  const generator = OMGrid.colorGenerator((value) => value ? WHITE : BLACK);
  return new ComposedGraphic((view) => [generator(seen, view)]);
}

/** A marker for each site. Names stand on the right, unless one would be covered there; then each finds a free side. */
export function siteMarkers(sites: readonly Site[]): OMGraphic {
  const named = sites.map((site) => markerAt(site, site.name));
  const isCrowded = (view: Projection) => sites.length <= MAX_NAMED && isAnyNameCovered(sites, view);
  return new ComposedGraphic((view) => isCrowded(view) ? withFreeNames(sites) : named, named);
}

function markerAt({ lat, lon }: LatLon, label?: string): OMGraphic {
  return new OMPoint({ ...MARKER, at: { lat, lon }, radius: RADIUS, shape: "triangle", label });
}

function withFreeNames(sites: readonly Site[]): OMGraphic[] {
  const names = sites.map((site) => ({ at: site, text: site.name ?? "", lines: [] }));
  return [...sites.map((site) => markerAt(site)), new PlaceLabels(names, { isEachNeeded: true, dotRadius: RADIUS })];
}

/** Whether the name on the right of some marker meets another marker or another name. */
function isAnyNameCovered(sites: readonly Site[], view: Projection): boolean {
  const shown = sites.filter(({ lat, lon }) => view.isPlotable(lat, lon)).map((site) => boxesOf(site, view));
  return shown.some(({ name }, i) =>
    name &&
    shown.some((other, j) => i !== j && [other.marker, other.name].some((box) => box && boxesOverlap(name, box)))
  );
}

function boxesOf({ lat, lon, name }: Site, view: Projection): { marker: Box; name?: Box } {
  const { x, y } = view.forward(lat, lon);
  const marker = growBox({ left: x, top: y, width: 0, height: 0 }, RADIUS);
  if (!name) return { marker };
  const label = new AttachedLabel(name, { x: x + RADIUS + LABEL_GAP, y, anchor: "left" }, isSheetView(view));
  return { marker, name: growBox(label.box, -1) };
}
