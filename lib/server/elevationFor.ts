// The route /elevation. It does not join the queue of questions, so that it never waits behind a long one.
import type { WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { Terrain } from "../elevation/Terrain.ts";
import { formatMGRS } from "../geo/gridZones.ts";
import { Call } from "../options/Call.ts";
import { offeredBy } from "../options/Option.ts";
import { keyOf, nameOf } from "../options/wording.ts";
import { contextOf, settingsOf } from "../questions/ask.ts";
import type { ElevationSettings } from "../questions/elevation/options.ts";
import { question } from "../questions/elevation/question.ts";
import { READING } from "../requests/readingOptions.ts";
import { firstValues } from "./firstValues.ts";
import { serverFrontEnd } from "./questions/query.ts";

const OPTIONS = offeredBy("server", question.options);
const KEYS = [...Object.keys(OPTIONS).map(nameOf), "lat", "lon"];
/** To ignore one of these would give a wrong height. */
const REFUSED_KEYS = Object.keys(READING).filter((key) => key !== "lenient").map(nameOf);

/** Answers a query for the height at one place. A scene with no terrain has no source. */
export async function elevationFor(
  query: URLSearchParams,
  source: ElevationSource | undefined,
  warn: WarningListener,
): Promise<object> {
  const call = new Call(OPTIONS, statedIn(query, warn), serverFrontEnd(question.name, warn));
  call.check();
  const context = contextOf(question, call, {});
  const settings = await settingsOf(OPTIONS, call, context) as ElevationSettings;
  const [place] = settings.at!;
  let height = NaN;
  if (source) {
    const terrain = Terrain.from(source);
    const result = await question.run(terrain, settings, context);
    question.review?.({ ...context, settings, result }, terrain, "json");
    [height] = result.heights;
  }
  const elevation = Number.isNaN(height) ? null : Math.round(height * 100) / 100;
  return { ...place, elevation, ...settings.mgrs && { mgrs: formatMGRS(place) } };
}

/** The options in a query, where lat and lon together may stand for at. */
function statedIn(query: URLSearchParams, warn: WarningListener): object {
  const refused = REFUSED_KEYS.find((name) => query.has(name));
  if (refused) {
    const message = `A request cannot change how heights are read: run "hypso serve --${refused}"`;
    throw new OptionError(message, { option: keyOf(refused) });
  }
  const { lat, lon, ...texts } = firstValues(query, KEYS, warn);
  if (texts.at === undefined) {
    if (lat === undefined || lon === undefined) {
      throw new OptionError("Ask for /elevation?lat=LAT&lon=LON, or /elevation?at=PLACE");
    }
    texts.at = `${lat};${lon}`;
  } else if (lat !== undefined || lon !== undefined) warn("lat and lon have no effect with at");
  // Any value but these asks for the reference.
  if (texts.mgrs && !/^(false|0)$/i.test(texts.mgrs)) texts.mgrs = "";
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [keyOf(name), text]));
}
