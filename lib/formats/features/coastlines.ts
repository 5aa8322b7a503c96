import type { LatLon } from "../../geo/latLon.ts";

/** The scales at which Natural Earth draws its coastlines, in millions. */
export type CoastlineDetail = "110m" | "50m" | "10m";

interface Topology {
  transform: { scale: number[]; translate: number[] };
  arcs: number[][][];
}

const FILES: Record<CoastlineDetail, () => Promise<{ default: unknown }>> = {
  "110m": () => import("world-atlas/land-110m.json", { with: { type: "json" } }),
  "50m": () => import("world-atlas/land-50m.json", { with: { type: "json" } }),
  "10m": () => import("world-atlas/land-10m.json", { with: { type: "json" } }),
};

/** The coasts of the world from Natural Earth (public domain), as lines that do not jump across the dateline. */
export async function loadCoastlines(detail: CoastlineDetail): Promise<LatLon[][]> {
  const { transform: { scale, translate }, arcs } = (await FILES[detail]()).default as Topology;
  return arcs.flatMap((steps) => {
    const lines: LatLon[][] = [];
    let x = 0, y = 0;
    let last: LatLon | undefined;
    for (const [dx, dy] of steps) {
      const place = {
        lat: Math.max(-90, (y += dy) * scale[1] + translate[1]),
        lon: (x += dx) * scale[0] + translate[0],
      };
      // Land is closed along the dateline and the pole, but no coast runs there.
      const isSeam = last &&
        (Math.min(Math.abs(last.lon), Math.abs(place.lon)) > 179.999 || Math.abs(place.lon - last.lon) > 180);
      if (!last || isSeam || place.lat < -89) lines.push([]);
      lines[lines.length - 1].push(last = place);
    }
    return lines.filter((line) => line.length > 1);
  });
}
