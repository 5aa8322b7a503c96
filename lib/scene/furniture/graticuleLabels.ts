import { formatNumber } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { OMText } from "../../graphics/OMText.ts";
import { clipRange } from "../../image/dash.ts";
import { type TextAnchor, textWidth } from "../../image/font.ts";
import type { Path, Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { INK } from "./layout.ts";

/** A meridian or a parallel. */
export interface GridLine {
  /** Its ends. */
  readonly places: LatLon[];
  readonly text: string;
  /** The side of the frame on which its label goes, if it meets that side. */
  readonly side: TextAnchor;
  /** Where its label goes if it never meets the frame. */
  readonly inner: LatLon;
}

/** What a label needs, in pixels: `halfWidth` on each side of its middle, and `inset` from the frame. */
interface Clearance {
  readonly halfWidth: number;
  readonly inset: number;
}

type Spot = Point & { readonly anchor: TextAnchor };

/** A point this near the left or right edge is on the frame, which runs half a pixel inside. */
const ON_FRAME = 0.51;
/** The middles of a label's four sides, in halves of its width. */
const LABEL_SIDES = [[-1, 0], [1, 0], [0, -0.6], [0, 0.6]];

/** A label for each line that has a place for one. */
export function labelLines(projection: Projection, lines: readonly GridLine[], zoom: number): OMText[] {
  const look = { size: 10.5 * zoom, lineColor: INK, haloColor: "#ffffffb8", haloWidth: 1.4 * zoom };
  return lines.flatMap(({ places, text, inner, side }) => {
    const halfWidth = textWidth(text, look.size) / 2 + 3;
    const spots = spotsAtFrame(projection, projection.forwardShape([places]), { halfWidth, inset: 4 * zoom });
    const position = spots.find(({ anchor }) => anchor === side) ?? spots.at(0) ?? inside(projection, inner, halfWidth);
    return position ? [new OMText({ ...look, ...position, text })] : [];
  });
}

/** Wherever a line meets the frame with room for its label. */
function spotsAtFrame(projection: Projection, paths: Path[], clearance: Clearance): Spot[] {
  const frame = { left: 0.5, top: 0.5, width: projection.width - 1, height: projection.height - 1 };
  const spots: Spot[] = [];
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      const [enter, leave] = clipRange(path[i - 1], path[i], frame);
      if (!(enter < leave)) continue;
      for (const share of [enter, leave].filter((each) => each > 0 && each < 1)) {
        const spot = spotAt(projection, path[i - 1], path[i], share, clearance);
        if (spot) spots.push(spot);
      }
    }
  }
  return spots;
}

/** The place for a label where a segment crosses the frame, some share of the way along it. */
function spotAt(
  { width, height }: Projection,
  from: Point,
  to: Point,
  share: number,
  { halfWidth, inset }: Clearance,
): Spot | undefined {
  const x = lerp(from.x, to.x, share);
  const y = lerp(from.y, to.y, share);
  const dx = Math.abs(to.x - from.x);
  const dy = Math.abs(to.y - from.y);
  const isUpright = x < ON_FRAME || x > width - ON_FRAME;
  // A line that runs along the frame would put its label among those of the lines across it.
  const runsAlong = isUpright ? dx < dy / 4 : dy < dx / 4;
  const hasRoom = isUpright ? y > 2 * inset && y < height - 2 * inset : x > halfWidth && x < width - halfWidth;
  if (runsAlong || !hasRoom) return undefined;
  if (isUpright) return x < 1 ? { x: inset, y, anchor: "left" } : { x: width - inset, y, anchor: "right" };
  return y < 1 ? { x, y: inset, anchor: "top" } : { x, y: height - inset, anchor: "bottom" };
}

/** A place within the map for the label of a line that never meets the frame, unless it is out toward the rim. */
function inside(projection: Projection, at: LatLon, halfWidth: number): Point | undefined {
  if (!projection.isPlotable(at.lat, at.lon)) return undefined;
  const { x, y } = projection.forward(at.lat, at.lon);
  const isClear = LABEL_SIDES.every(([dx, dy]) => isOnMap(projection, x + dx * halfWidth, y + dy * halfWidth));
  return isClear ? { x, y } : undefined;
}

function isOnMap(projection: Projection, x: number, y: number): boolean {
  const isInFrame = x > 0 && x < projection.width && y > 0 && y < projection.height;
  return isInFrame && Boolean(projection.inverse(x, y));
}

/** An angle such as 28°15′N, without the parts that are zero. */
export function formatAngle(degrees: number, sides: "NS" | "EW"): string {
  const seconds = Math.round(Math.abs(degrees) * 3600_000) / 1000;
  let text = `${Math.floor(seconds / 3600)}°`;
  if (seconds % 3600) text += `${String(Math.floor(seconds / 60) % 60).padStart(2, "0")}′`;
  if (seconds % 60) text += `${formatNumber(seconds % 60, 3).padStart(2, "0")}″`;
  if (seconds === 0 || seconds === 180 * 3600) return text;
  return text + sides[degrees < 0 ? 1 : 0];
}
