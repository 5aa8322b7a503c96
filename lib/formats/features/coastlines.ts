import { type LatLon, nearTurn } from "../../geo/latLon.ts";

/** The scales at which Natural Earth draws its coastlines, in millions. */
export type CoastlineDetail = "110m" | "50m" | "10m";

interface Topology {
  transform: { scale: number[]; translate: number[] };
  arcs: number[][][];
}

const FILES: Record<CoastlineDetail, () => Promise<{ default: unknown }>> = {
  "110m": () => import("npm:world-atlas@2.0.2/land-110m.json", { with: { type: "json" } }),
  "50m": () => import("npm:world-atlas@2.0.2/land-50m.json", { with: { type: "json" } }),
  "10m": () => import("npm:world-atlas@2.0.2/land-10m.json", { with: { type: "json" } }),
};

/** Land is closed along the dateline and the South Pole, but no coast runs there. */
const SEAM = { lon: 179.999, lat: -89 };

/** The closed edges of the world's land, from Natural Earth (public domain). They may jump across the dateline. */
export async function loadLandRings(detail: CoastlineDetail = "10m"): Promise<LatLon[][]> {
  const { transform: { scale, translate }, arcs } = (await FILES[detail]()).default as Topology;
  return arcs.map((steps) => {
    let x = 0;
    let y = 0;
    return steps.map(([dx, dy]) => {
      x += dx;
      y += dy;
      return { lat: Math.max(-90, y * scale[1] + translate[1]), lon: x * scale[0] + translate[0] };
    });
  });
}

/** A ring that runs on past the dateline where it would jump. One that goes round the Earth is closed at the South Pole. */
export function unbroken(ring: readonly LatLon[]): LatLon[] {
  let lon = ring[0].lon;
  const points = ring.map((point) => ({ lat: point.lat, lon: lon = nearTurn(point.lon, lon) }));
  const goesRound = Math.abs(lon - ring[0].lon) > 180;
  return goesRound ? [...points, { lat: -90, lon }, { lat: -90, lon: ring[0].lon }] : points;
}

/** The coasts of the world, as lines that do not jump across the dateline. */
export async function loadCoastlines(detail: CoastlineDetail): Promise<LatLon[][]> {
  return (await loadLandRings(detail)).flatMap((ring) => {
    const lines: LatLon[][] = [];
    ring.forEach((place, i) => {
      if (i === 0 || isSeam(ring[i - 1], place)) lines.push([]);
      lines[lines.length - 1].push(place);
    });
    return lines.filter((line) => line.length > 1);
  });
}

function isSeam(from: LatLon, to: LatLon): boolean {
  const isOnDateline = Math.min(Math.abs(from.lon), Math.abs(to.lon)) > SEAM.lon;
  return isOnDateline || Math.abs(to.lon - from.lon) > 180 || to.lat < SEAM.lat;
}
