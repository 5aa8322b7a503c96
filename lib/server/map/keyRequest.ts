import { checkChoice, checkInteger, checkRange, show } from "../../base/checks.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { MAX_LATITUDE, MAX_ZOOM } from "../../geo/tileGrid.ts";
import { clamp } from "../../math/mod.ts";
import { parseNumbers } from "../../options/kinds.ts";
import type { KeyRequest } from "./styleKey.ts";

/** The pixels along a side of the largest screen. */
const MAX_SCREEN = 16_384;

/** Reads the query of /key.json. */
export function readKeyRequest({ unit = "m", view }: { unit?: string; view?: string }): KeyRequest {
  return { unit: checkChoice<HeightUnit>("unit", unit, ["m", "ft"]), view: view === undefined ? view : readView(view) };
}

function readView(text: string): KeyRequest["view"] {
  const numbers = parseNumbers(text, [5], /,/);
  if (!numbers) {
    throw new OptionError(`Cannot read view ${show(text)}: write LAT,LON,ZOOM,WIDTH,HEIGHT`, { option: "view" });
  }
  const [lat, lon, zoom, width, height] = numbers;
  return {
    center: {
      lat: clamp(checkRange("latitude", lat, -90, 90), -MAX_LATITUDE, MAX_LATITUDE),
      lon: checkRange("longitude", lon, -180, 180),
    },
    zoom: checkInteger("zoom", zoom, 0, MAX_ZOOM),
    width: checkInteger("width", width, 1, MAX_SCREEN),
    height: checkInteger("height", height, 1, MAX_SCREEN),
  };
}
