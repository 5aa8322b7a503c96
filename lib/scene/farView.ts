// From far away, one tile of a world-wide source would take hundreds of its files, so land and sea stand in for them.
import { loadLandRings } from "../formats/features/coastlines.ts";
import { type LatLon, nearTurn } from "../geo/latLon.ts";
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

/** A ring that runs on past the dateline where it would jump. One that goes round the Earth is closed at the South Pole. */
function unbroken(ring: readonly LatLon[]): LatLon[] {
  let lon = ring[0].lon;
  const points = ring.map((point) => ({ lat: point.lat, lon: lon = nearTurn(point.lon, lon) }));
  const goesRound = Math.abs(lon - ring[0].lon) > 180;
  return goesRound ? [...points, { lat: -90, lon }, { lat: -90, lon: ring[0].lon }] : points;
}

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
