// The options of a question about a route.
import { DataError } from "../base/DataError.ts";
import type { Route } from "../formats/features/Route.ts";
import type { FileContext, Option } from "../options/Option.ts";

/** The route itself. A command takes its file among the inputs. */
export const WAYPOINTS = {
  kind: "route",
  label: "Route",
  help: "A file of routes, or a list of waypoints",
  read: readRouteInput,
} as const satisfies Option;

/** The choice among a file's routes. It goes under the key `route`, beside `waypoints`. */
export const ROUTE = {
  kind: "text",
  label: "Route in the file",
  help: "Which route or track to follow, if the file has several",
  placeholder: "NAME|NUMBER",
  only: ["command", "layer"],
  appliesTo: { needs: { waypoints: true } },
} as const satisfies Option;

/** The route in a file or a pipe. */
async function readRouteInput(path: string, { values, ...options }: FileContext): Promise<Route> {
  const { referenceNamed } = await import("../formats/csv/altitudeHeading.ts");
  const { chooseRoute } = await import("../formats/features/chooseRoute.ts");
  const { MAX_SHAPES_BYTES, parseShapes, readShapes } = await import("../formats/features/table.ts");
  const { isPiped, readPipe } = await import("./piped.ts");
  const shapes = isPiped(path)
    ? await parseShapes(await readPipe(path, MAX_SHAPES_BYTES), path, options)
    : await readShapes(path, options);
  // No choice among its routes would help, so this comes before one is asked for.
  const whyUnwritable = values.format === "dji" && shapes.features[0]?.route?.mission?.whyUnwritable;
  if (whyUnwritable) throw new DataError(`Cannot write a DJI mission: ${whyUnwritable}`);
  // With one altitude for all, "above" describes that, and not the file's altitudes.
  const above = values.altitude === undefined ? referenceNamed(String(values.above ?? "")) : undefined;
  return chooseRoute(shapes, { ...options, route: values.route as string | undefined, above });
}
