import type { PointTable } from "../csv/points.ts";
import type { LitchiDocument } from "../missions/litchi/LitchiTable.ts";
import { readLitchi } from "../missions/litchi/readLitchi.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import { routeOfMission } from "./missionFeatures.ts";

/** A Litchi mission as a point for each row, like any table of places. The first carries the whole route. */
export function litchiFeatures(points: PointTable, path: string): ParsedFeature[] {
  const mission = readLitchi(points, path);
  const { table, rows } = mission.document as LitchiDocument;
  const route = rows.length > 1 ? routeOfMission(mission, path) : undefined;
  return mission.steps.filter((step) => step.kind === "waypoint").map(({ number, altitude, above }, i) => ({
    number,
    id: undefined,
    properties: { ...Object.fromEntries(table.header.map((heading, column) => [heading, rows[i][column]])), above },
    points: [{ lat: points.lats[i], lon: points.lons[i], altitude }],
    lines: [],
    polygons: [],
    ...i === 0 && { route },
  }));
}
