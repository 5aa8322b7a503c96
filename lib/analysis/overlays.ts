import { Length } from "../geo/Length.ts";
import { OMArc } from "../graphics/OMArc.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import { OMPoint } from "../graphics/OMPoint.ts";
import { OMPoly } from "../graphics/OMPoly.ts";
import { type Color, parseColor } from "../image/color.ts";
import { gridStatistics } from "../terrain/crop.ts";
import { OMGrid } from "../terrain/OMGrid.ts";
import { groundInView, type LineOfSight } from "./lineOfSight.ts";
import { sectorOf, type ViewshedOptions } from "./viewshed/options.ts";
import { DOUBTFUL } from "./viewshed/Tally.ts";
import type { Viewshed } from "./viewshed/Viewshed.ts";

/** How a viewshed is drawn. */
export interface ViewshedStyle {
  /** The tint of visible ground. The default is a translucent magenta, which no relief ramp has. */
  visibleColor?: Color;
  /** The tint of hidden ground. The default is none. */
  hiddenColor?: Color;
  /** Draw only white for visible and black for hidden, with no marker or ring. */
  mask?: boolean;
}

const INK = "#26221e";
const MARKER = { fillColor: "white", lineColor: INK, lineWidth: 1.5 };

/** The tint and the name of each value that a viewshed holds. */
export function viewshedKey(seen: OMGrid, style: ViewshedStyle): Map<number, [number, string]> {
  const key = new Map<number, [number, string]>([[1, [parseColor(style.visibleColor ?? "#e6198c66"), "Visible"]]]);
  if (style.hiddenColor !== undefined) key.set(0, [parseColor(style.hiddenColor), "Hidden"]);
  if (gridStatistics(seen).min === DOUBTFUL) key.set(DOUBTFUL, [parseColor("#3c465a80"), "Unknown, behind a void"]);
  return key;
}

/** A viewshed's tints, the limits of its range, and its observer. */
export function viewshedOverlay(
  seen: Viewshed,
  key: Map<number, [number, string]>,
  options: ViewshedOptions,
): OMGraphic {
  seen.generator = OMGrid.colorGenerator((value) => key.get(value)?.[0] ?? 0, "smooth");
  const ring = { ...sectorOf(options.sector), lineColor: INK, mattingColor: "#ffffff80", dash: [6, 4] };
  const innerRadius = Length.parse(options.innerRadius ?? 0);
  const marks = seen.summary.observers.flatMap((center) => [
    new OMArc({ ...ring, center, radius: options.radius, closure: "pie" }),
    ...innerRadius ? [new OMArc({ ...ring, center, radius: innerRadius })] : [],
    new OMPoint({ ...MARKER, at: center, radius: 7, shape: "triangle" }),
  ]);
  return new OMGraphicList([seen, ...marks]);
}

/** A line of sight on the map: green where the observer sees the ground, red where not, and grey where unknown. */
export function sightOverlay({ points, verdict }: LineOfSight): OMGraphic {
  const inView = groundInView(points);
  const colorOf = (isSeen: boolean | undefined) => isSeen === undefined ? "#888888" : isSeen ? "#0a8f3c" : "#d01c1c";
  const [first, last] = [points[0], points[points.length - 1]];
  const graphics: OMGraphic[] = [new OMPoly({ points, lineColor: "white", lineWidth: 5 })];
  for (let start = 0, end = 1; end < points.length; end++) {
    if (end < points.length - 1 && inView[end + 1] === inView[end]) continue;
    graphics.push(
      new OMPoly({
        points: points.slice(start, end + 1),
        lineColor: colorOf(inView[end]),
        lineWidth: 3,
        lineCap: "butt",
      }),
    );
    start = end;
  }
  return new OMGraphicList([
    ...graphics,
    new OMPoint({ ...MARKER, at: first, radius: 7, shape: "triangle" }),
    new OMPoint({
      ...MARKER,
      at: last,
      radius: 5,
      fillColor: colorOf(verdict === "unknown" ? undefined : verdict === "visible"),
    }),
  ]);
}
