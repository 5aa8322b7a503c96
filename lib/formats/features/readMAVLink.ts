import type { ReadOptions } from "../../base/listeners.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import { missionFeatures } from "./missionFeatures.ts";
import { missionOf } from "../missions/mavlink/missionOf.ts";
import { parsePlan } from "../missions/mavlink/parsePlan.ts";
import { parseWaypoints } from "../missions/mavlink/parseWaypoints.ts";

/** Reads QGroundControl's .plan. */
export function readPlanFile(bytes: Uint8Array, path: string, options: ReadOptions): ParsedFeature[] {
  return missionFeatures(missionOf(parsePlan(bytes, path)), path, options);
}

/** Reads QGC WPL. */
export function readWaypointsFile(bytes: Uint8Array, path: string, options: ReadOptions): ParsedFeature[] {
  return missionFeatures(missionOf(parseWaypoints(bytes, path)), path, options);
}
