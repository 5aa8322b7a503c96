import { referenceNamed } from "../formats/csv/altitudeHeading.ts";
import { chooseRoute } from "../formats/features/chooseRoute.ts";
import type { Route } from "../formats/features/Route.ts";
import { MAX_SHAPES_BYTES, parseShapes, readShapes } from "../formats/features/table.ts";
import type { Arguments } from "../questions/Arguments.ts";
import { readOptions } from "../questions/options.ts";
import type { OptionTable } from "../questions/OptionTable.ts";
import { isPiped, readPipe } from "../questions/piped.ts";

export { isShapesInput } from "../questions/sceneFromArguments.ts";

/** The option that chooses among the routes of a file. */
export const ROUTE: OptionTable = {
  route: ["NAME|NUMBER", "Which route or track to follow, if the file has several"],
};

/** The route in a file or a pipe. */
export async function routeFrom(args: Arguments, path: string): Promise<Route> {
  const options = readOptions(args);
  const shapes = isPiped(path)
    ? await parseShapes(await readPipe(path, MAX_SHAPES_BYTES), path, options)
    : await readShapes(path, options);
  // With --altitude, --above describes that, and not the file's altitudes.
  const above = args.flag("altitude") ? undefined : referenceNamed(args.text("above") ?? "");
  return chooseRoute(shapes, { ...options, route: args.text("route"), above });
}
