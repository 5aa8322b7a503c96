import type { ClearanceOptions } from "../../analysis/clearance/clearance.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { readRoute } from "../../formats/features/readRoute.ts";
import type { Waypoint } from "../../formats/features/Route.ts";
import { normalizeBounds, unionOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import type { Place } from "../../geo/LatLonPoint.ts";
import { ALTITUDE_REFERENCES } from "../../geo/verticalReference.ts";
import { type HeightsInput, type LayerContext, withoutHeightsInput } from "./LayerContext.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export interface ClearanceKeys extends HeightsInput, Omit<ClearanceOptions, "onWarning" | "onProgress"> {
  /** A file of routes, or a list of waypoints. */
  waypoints: string | URL | readonly (Place | Waypoint)[];
  /** The name or number of the route, if the file has several. */
  route?: string | number;
  /** The result for these options, if a command has it already. @ignore */
  survey?: Survey;
}

/** A route, its corridor, and where it is too near the ground. */
export const clearanceLayer: LayerKind<ClearanceKeys> = {
  schema(kit) {
    const { v, length, number, string } = kit;
    const waypoint = v.strictObject({
      lat: number,
      lon: number,
      altitude: v.optional(number),
      name: v.optional(string),
    });
    return {
      ...kit.heights,
      waypoints: kit.orLive(
        v.union([string, v.array(v.union([string, kit.pair, waypoint]))]),
        (value) => value instanceof URL,
      ),
      route: v.union([string, number]),
      corridor: length,
      altitude: length,
      above: kit.choice(ALTITUDE_REFERENCES),
      margin: length,
      home: kit.place,
      homeHeight: length,
      follow: length,
      tolerance: length,
      waterLevel: length,
      survey: kit.live(Object),
    };
  },
  required: ["waypoints"],
  async build({ survey: given, ...layer }, context) {
    const survey = given ?? await surveyOf(layer, context);
    const { clearanceOverlay } = await import("../../drawing/overlays/clearance.ts");
    const { corridor, home } = survey.summary;
    const waypoints = survey.parts.flat();
    const boxes = [...waypoints, ...home ? [home] : []].map((place) => normalizeBounds(boundsAround(place, corridor)));
    return { ...clearanceOverlay(survey), shapeBounds: [unionOf(boxes)!], texts: waypoints.map(({ name }) => name) };
  },
};

async function surveyOf(layer: Omit<ClearanceKeys, "survey">, context: LayerContext): Promise<Survey> {
  const { surveyRoute } = await import("../../analysis/clearance/survey.ts");
  const { waypoints, route: choice, ...options } = withoutHeightsInput(layer);
  const isFile = typeof waypoints === "string" || waypoints instanceof URL;
  const above = options.altitude === undefined ? options.above : undefined;
  const route = isFile ? await readRoute(waypoints, { ...context.options, route: choice, above }) : waypoints;
  const source = await context.heights("clearance", layer);
  return await surveyRoute(source, route, { ...options, onWarning: context.options.onWarning });
}
