// The key `grid` of /elevation, with which a place may be typed, and is also given, in the grid of `serve --crs`.
import type { WarningListener } from "../base/listeners.ts";
import { blamingOption, OptionError } from "../base/OptionError.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import type { LatLon } from "../geo/latLon.ts";
import { parsePlace } from "../geo/parsePlace.ts";
import type { ServerState } from "./ServerState.ts";

/** Of a degree: a tenth of a millimetre. */
const DECIMALS = 9;
/** Text with no number this long is a slip in degrees, and gets their message. */
const GRID_NUMBER = /(?<![\d.])\d{4}/;

/** Answers a query that has the key `grid`. Whatever can be read as degrees still is, so that one box takes both. */
export async function heightInGrid(
  query: URLSearchParams,
  state: ServerState,
  serversGrid: NationalGrid | undefined,
  warn: WarningListener,
): Promise<object> {
  if (!serversGrid) {
    throw new OptionError(`The server has no grid: start it with "hypso serve --crs"`, { option: "grid" });
  }
  const grid = serversGrid.forCall(warn);
  const inDegrees = new URLSearchParams(query);
  inDegrees.delete("grid");
  const typed = query.get("at");
  if (typed && GRID_NUMBER.test(typed) && !isPlaceWithoutGrid(typed)) {
    const { lat, lon } = blamingOption("at", () => grid.reader.parse(typed).place);
    inDegrees.set("at", `${lat.toFixed(DECIMALS)},${lon.toFixed(DECIMALS)}`);
  }
  const answer = await state.height(inDegrees, warn);
  return { ...answer, ...grid.coordinatesOf(answer as LatLon) };
}

function isPlaceWithoutGrid(text: string): boolean {
  try {
    parsePlace(text);
    return true;
  } catch {
    return false;
  }
}
