// From far away, one tile of a world-wide source would take hundreds of its files, so land and sea stand in for them.
import { loadLandRings, unbroken } from "../formats/features/coastlines.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import { OMPoly } from "../graphics/OMPoly.ts";
import type { Canvas } from "../image/Canvas.ts";
import { parseColor } from "../image/color.ts";
import type { Projection } from "../proj/Projection.ts";

const SEA = parseColor("#b5d0e0");
const LAND = { fillColor: "#dfe3c8", lineColor: "#6f8fa3", lineWidth: 0.6 };
/** A world of up to this many pixels across has no use for the finest coasts. */
const COARSE_WORLD = 4096;

/** Draws Natural Earth's land and sea on any window of the world at one zoom. */
export async function farView(world: Projection): Promise<(canvas: Canvas) => void> {
  const rings = await loadLandRings(world.width <= COARSE_WORLD ? "50m" : "10m");
  const shapes = rings.map(unbroken).map((points): OMGraphic =>
    new OMPoly({ ...LAND, points, closed: true, lineType: "latLon" })
  );
  const land = new OMGraphicList(shapes);
  land.generate(world);
  return (canvas) => {
    canvas.clear(SEA);
    land.render(canvas);
  };
}
