import { groundInView, type LineOfSight } from "../../analysis/lineOfSight.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";

const INK = "#26221e";
/** The look of an observer or a transmitter on a map. */
export const MARKER = { fillColor: "white", lineColor: INK, lineWidth: 1.5 };

const SIGHT_COLORS = { visible: "#0a8f3c", hidden: "#d01c1c", unknown: "#888888" };

function colorOf(isSeen: boolean | undefined): string {
  if (isSeen === undefined) return SIGHT_COLORS.unknown;
  return isSeen ? SIGHT_COLORS.visible : SIGHT_COLORS.hidden;
}

/** A line of sight on the map: green where the observer sees the ground, red where not, and grey where unknown. */
export function sightOverlay({ points, verdict }: LineOfSight): OMGraphic {
  const inView = groundInView(points);
  const first = points[0];
  const last = points[points.length - 1];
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
      fillColor: SIGHT_COLORS[verdict],
    }),
  ]);
}
