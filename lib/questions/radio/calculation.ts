import type { PlacedTransmitter } from "../../analysis/radio/equipment.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import { doubtOfPower } from "../../analysis/radio/units.ts";
import { onceEach } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { warnOfOwnValues } from "../ownValues.ts";
import type { Calculation, Context } from "../Question.ts";
import type { RadioMapOptions } from "./libraryOptions.ts";
import { RADIO_OPTIONS, type RadioSettings } from "./options.ts";
import { RadioMap } from "./RadioMap.ts";

/** How a link or a map is worked out. */
export const RADIO: Calculation<RadioSettings, Promise<RadioLink | RadioMap>> = {
  name: "radio",
  options: RADIO_OPTIONS,
  modes: { link: { noun: "A link", chosenBy: ["to"] }, map: { noun: "A map" } },
  run(terrain, settings, context) {
    warnOfBarePowers(context);
    if (settings.erp !== undefined && settings.cableLoss > 0) {
      context.onWarning("An ERP already holds the cable's loss, so that is not taken off it");
    }
    const { to } = settings;
    return to ? predictLink(terrain, to, settings, context) : predictMap(terrain, settings, context);
  },
};

/** All the transmitters that some settings name. */
export function transmittersOf({ at = [], sites = [] }: RadioSettings): PlacedTransmitter[] {
  return [...at.map((place) => ({ at: place })), ...sites];
}

async function predictLink(
  terrain: Terrain,
  to: LatLon,
  settings: RadioSettings,
  { onWarning }: Context,
): Promise<RadioLink> {
  const [transmitter, another] = transmittersOf(settings);
  if (another) {
    throw new OptionError((spell) => `A link has one transmitter: give ${spell("at")} once`, { option: "at" });
  }
  const { radioLink } = await import("../../analysis/radio/link.ts");
  return radioLink(terrain, transmitter, to, { ...settings, onWarning });
}

async function predictMap(terrain: Terrain, settings: RadioSettings, context: Context): Promise<RadioMap> {
  const { threads, onProgress, onWarning } = context;
  warnOfOwnValues(
    settings.sites,
    ["height", "power", "erp", "gain", "bearing", "beamWidth", "verticalBeamWidth", "tilt", "cableLoss", "clutter"],
    settings,
    context,
  );
  const { radioCoverage } = await import("../../analysis/radio/coverage.ts");
  const options = { ...settings, radius: settings.radius!, threads, onProgress, onWarning: onceEach(onWarning) };
  const { posts, summary } = await radioCoverage(terrain, transmittersOf(settings), options);
  return new RadioMap(posts, summary);
}

/** Once it is read, every power is a bare number, so this looks at what was stated. */
export function warnOfBarePowers({ stated, onWarning }: Context): void {
  const { power, erp, sites } = stated as Partial<RadioMapOptions>;
  const powers = [power, erp, ...Array.isArray(sites) ? sites.flatMap((site) => [site.power, site.erp]) : []];
  for (const each of new Set(powers)) {
    const doubt = each === undefined ? undefined : doubtOfPower(each);
    if (doubt) onWarning(doubt);
  }
}
