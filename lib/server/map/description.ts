// What the viewer needs besides the tiles: the styles to offer, where there is something to see, and the coasts.
import { isEncoding, styleNamed, STYLES } from "../../drawing/relief/styles.ts";
import { localFootprints } from "../../elevation/worldwide.ts";
import { type Bounds, lonSpan } from "../../geo/bounds.ts";
import type { Stage } from "../../scene/Stage.ts";

/** West, south, east and north. East may pass 180. */
type Box = [west: number, south: number, east: number, north: number];

/** It is nearly black, and shows nothing of the ground. */
const FOR_DEBUGGING = "openmap-boundary";
/** Edges are rounded to about a decimetre. */
const STEPS_PER_DEGREE = 1e6;

/** A hundredth of a degree is finer than these coasts are true. */
const COAST_STEPS_PER_DEGREE = 100;

let landBody: Promise<string> | undefined;

/** The body of /map.json. */
export function describeMap(stage: Stage): object {
  const styles = stage.built.terrains.length > 0 ? STYLES : [];
  return {
    styles: styles.map((id) => ({ id, name: styleNamed(id).name, isOffered: !isEncoding(id) && id !== FOR_DEBUGGING })),
    isWorldwide: stage.isWorldwide,
    boxes: joinedInRows(localFootprints(stage.built.footprints).map(boxOf)),
  };
}

function boxOf(bounds: Bounds): Box {
  const { west, south, north } = bounds;
  const rounded = (degrees: number) => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  return [rounded(west), rounded(south), rounded(west + lonSpan(bounds)), rounded(north)];
}

/** The same ground in fewer boxes: the cells of a continent become one box for each stretch of a row. */
function joinedInRows(boxes: Box[]): Box[] {
  const joined: Box[] = [];
  for (const box of boxes.sort((a, b) => a[1] - b[1] || a[3] - b[3] || a[0] - b[0])) {
    const [west, south, east, north] = box;
    const last = joined.at(-1);
    if (last && last[1] === south && last[3] === north && west <= last[2]) last[2] = Math.max(last[2], east);
    else joined.push(box);
  }
  return joined;
}

/** The body of /land.json: the edges of Natural Earth's land, each as longitude, latitude, longitude and so on. */
export async function describeLand(): Promise<string> {
  const { loadLandRings, unbroken } = await import("../../formats/features/coastlines.ts");
  const rounded = (degrees: number) => Math.round(degrees * COAST_STEPS_PER_DEGREE) / COAST_STEPS_PER_DEGREE;
  landBody ??= loadLandRings("50m").then((rings) =>
    JSON.stringify({ rings: rings.map((ring) => unbroken(ring).flatMap(({ lat, lon }) => [lon, lat].map(rounded))) })
  );
  return await landBody;
}
