import { show } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { CRS_ADVICE, numbersThatAreNotDegrees } from "../../geo/latLon.ts";
import { codeIn } from "./crsName.ts";
import type { NationalGrid } from "./NationalGrid.ts";
import { causeOf, MAX_TEXT_LENGTH } from "./systems.ts";

/**
 * Loads a projected coordinate system by its EPSG code, a PROJ string or WKT. It converts places, and is the `crs` of
 * the functions that answer at once, which cannot load one themselves.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { loadCrs, openElevation, profile } from "@hypso/hypso";
 *
 * const crs = await loadCrs("EPSG:32616");
 * const points = profile(await openElevation("builtin:sample"), [[745000, 4053000], [746000, 4053000]], { crs });
 * equal(Math.round(crs.coordinatesOf(points.at(-1)!).easting), 746000);
 * ```
 */
export async function loadCrs(crs: string | number): Promise<NationalGrid> {
  const text = String(crs).trim();
  const fail = (cause: string) =>
    new OptionError((spell) => `Cannot use ${spell("crs")} ${show(crs)}: ${cause}`, { option: "crs" });
  if (text.length > MAX_TEXT_LENGTH) throw fail(`it is longer than ${MAX_TEXT_LENGTH} characters`);
  const { regionalSystem } = await import("./buildSystem.ts");
  const { NationalGrid } = await import("./NationalGrid.ts");
  const system = await regionalSystem(text).catch((error) => {
    throw fail(`${causeOf(error)}; give an EPSG code such as EPSG:27700, a PROJ string or WKT`);
  });
  if (system) return new NationalGrid(text, system);
  throw fail("it is a system of degrees, and not a grid; leave it out, and give latitude and longitude on WGS 84");
}

/** The grid of one call, from a name or from one that is loaded already. */
export async function gridFor(crs: string | NationalGrid, onWarning?: WarningListener): Promise<NationalGrid> {
  const isLoaded = typeof crs === "object" && typeof crs?.forCall === "function";
  return (isLoaded ? crs : await loadCrs(crs as string)).forCall(onWarning);
}

/** If an error says that some numbers are not degrees, adds the terrain's own system where they fit that. */
export async function suggestOwnSystem(error: Error, terrain: Terrain): Promise<void> {
  const numbers = numbersThatAreNotDegrees(error.message);
  if (!numbers) return;
  const { covers } = await import("../../elevation/heights.ts");
  const codes = new Set(terrain.metadata.decisions.flatMap(({ crs }) => codeIn(crs.value) ?? []));
  for (const code of codes) {
    const grid = await loadCrs(code).catch(() => undefined);
    const fits = (x: number, y: number) => {
      try {
        return grid !== undefined && covers(terrain, grid.placeAt(x, y));
      } catch {
        return false;
      }
    };
    const [x, y] = numbers;
    if (!fits(x, y) && !fits(y, x)) continue;
    const advice = `in the terrain's own system they are on the map, so give --crs EPSG:${code}`;
    error.message = error.message.replace(CRS_ADVICE, fits(x, y) ? advice : `${advice}, with the easting first`);
    return;
  }
}
