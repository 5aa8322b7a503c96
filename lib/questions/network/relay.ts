// Turns the options of a relay into a search, and what that finds into a network's result.
import { equipmentToward, linksBothWays, type RadioSite, type SharedEquipment } from "../../analysis/network/links.ts";
import { searchRelays, usualRadius } from "../../analysis/network/relaySearch.ts";
import type { Polygons, RelayEnd } from "../../analysis/network/relayTask.ts";
import type { ResultPostGrid } from "../../analysis/resultStatus.ts";
import { DataError } from "../../base/DataError.ts";
import { formatDistance } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { plural } from "../../base/text.ts";
import { elevationAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { AntennaPattern } from "../../formats/antennaPattern.ts";
import type { Shapes } from "../../formats/features/FeatureFormat.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { DIPOLE_GAIN } from "../../math/decibels.ts";
import type { Context } from "../Question.ts";
import type { Relay, RelaySearch } from "./Network.ts";
import type { NetworkSettings } from "./options.ts";
import { sitesNamed } from "./relayNames.ts";
import { warnOfClutter } from "./sites.ts";

/** All that a search gives. */
export interface RelayPlan {
  readonly relays: readonly Relay[];
  readonly search: RelaySearch;
  /** The weakest margin, in decibels, of a relay at each post. Ground that was not searched is out of range. */
  readonly margins: ResultPostGrid;
  /** Each of the relays with its equipment, under the name that its links have. */
  readonly radioSites: readonly RadioSite[];
}

const FLAT_CUT = [[0, 0], [180, 0]] as const;
const ISOTROPIC: AntennaPattern = Object.assign([...FLAT_CUT], { vertical: FLAT_CUT });

/** Finds the best places for a repeater that joins those of the sites that the settings name. */
export async function planRelays(
  terrain: Terrain,
  { sites, shared }: { sites: readonly RadioSite[]; shared: SharedEquipment },
  settings: NetworkSettings,
  { threads, onProgress, onWarning }: Context,
): Promise<RelayPlan> {
  const names = sites.map(({ name }) => name);
  const joined = sitesNamed(settings.relay!, names).map((index) => sites[index]);
  const within = settings.within && polygonsIn(settings.within, onWarning);
  const radius = settings.radius ?? usualRadius(joined.map(({ at }) => at), within);
  const height = settings.relayHeight;
  const antenna = antennaOfRelay(shared);
  const relayAt = (at: LatLon, height: number, name = "Relay"): RadioSite => (
    { ...antenna, name, at: { lat: at.lat, lon: at.lon }, height, above: "ground" }
  );

  const found = await searchRelays(terrain, {
    ends: joined.map((site) => endOf(terrain, site, relayAt, shared)),
    equipment: equipmentToward(relayAt(joined[0].at, height), shared),
    height,
    radius,
    within,
    threads,
    onProgress,
  });
  const { places, margins, ...findings } = found;
  if (findings.area.searched === 0) throw nothingToSearch(radius, settings.within);

  const radioSites = places.map((place, i) => relayAt(place, height, nameOfRelay(i + 1, names)));
  for (const relay of radioSites) warnOfClutter(terrain, relay, shared);
  const relays = radioSites.map((relay, i) => ({
    name: relay.name,
    ...places[i],
    elevation: elevationAt(terrain, relay.at),
    links: joined.flatMap((site) => linksBothWays(terrain, site, relay, shared)),
  }));
  const { erp, cableLoss, sensitivity } = shared;
  const power = erp === undefined ? shared.power : erp + DIPOLE_GAIN - antenna.gain + cableLoss;
  const search = {
    sites: joined.map(({ name }) => name),
    height,
    radio: { power, gain: antenna.gain, cableLoss, sensitivity },
    ...(shared.clutter || shared.landCover) && { clutter: shared.clutter ?? "land-cover" },
    radius,
    ...settings.within && { within: settings.within.path },
    ...findings,
  };
  return { relays, search, margins, radioSites };
}

/** A relay serves every direction, so it cannot share an antenna that has a shape, or that antenna's gain. */
function antennaOfRelay(shared: SharedEquipment): Partial<RadioSite> & { gain: number } {
  const hasShape = [shared.beamWidth, shared.verticalBeamWidth, shared.pattern].some((value) => value !== undefined);
  return hasShape ? { gain: 0, tilt: 0, pattern: ISOTROPIC } : { gain: Number(shared.gain ?? 0) };
}

function endOf(
  terrain: Terrain,
  site: RadioSite,
  relayAt: (place: LatLon, height: number) => RadioSite,
  shared: SharedEquipment,
): RelayEnd {
  // Places that are tried and dropped are no cause for warnings.
  const quiet = { ...shared, onWarning: undefined };
  return {
    site,
    linksWith(place, height) {
      const links = linksBothWays(terrain, site, relayAt(place, height), quiet);
      const [out, back] = links.map(({ loss, margin }) => ({ loss: loss ?? NaN, margin: margin ?? NaN }));
      return [out, back];
    },
  };
}

/** A name that no site has. */
function nameOfRelay(rank: number, taken: readonly string[]): string {
  let name = `Relay ${rank}`;
  while (taken.includes(name)) name = `New ${name.toLowerCase()}`;
  return name;
}

function polygonsIn({ path, features }: Shapes, onWarning: Context["onWarning"]): Polygons {
  const polygons = features.flatMap((feature) => feature.polygons).filter(([outer]) => outer?.length > 0);
  if (polygons.length === 0) {
    throw new DataError(`Cannot search within "${path}": it has no polygon; draw an area, not lines or points`, {
      path,
    });
  }
  const others = features.filter(({ points, lines }) => points.length + lines.length > 0).length;
  if (others > 0) {
    onWarning(`The points and lines of ${plural(others, "feature")} in "${path}" do not bound the search`);
  }
  return polygons;
}

function nothingToSearch(radius: number, within: Shapes | undefined): OptionError {
  const ground = within ? `no land with heights in "${within.path}"` : "no land with heights";
  return new OptionError(
    (spell) =>
      `Cannot search for a relay: ${ground} is within ${formatDistance(radius)} of each of its sites; ` +
      `give a larger ${spell("radius")}${within ? ", or other polygons" : ""}`,
    { option: "radius" },
  );
}
