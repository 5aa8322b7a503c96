import { mayBeSea } from "../../analysis/network/relayTask.ts";
import { formatArea, formatDistance } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import type { NationalGrid } from "../../formats/placement/NationalGrid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { FILL_ADVICE } from "../profile/words.ts";
import { decibels } from "../radio/words.ts";
import { withGrid } from "../valueText.ts";
import type { Relay, RelaySearch } from "./Network.ts";
import type { RelayPlan } from "./relay.ts";

/** A search for a relay as it is printed. The first line is the verdict. */
export function describeRelays({ relays, search }: RelayPlan, crs?: NationalGrid): string[] {
  const finding = relays.length > 0 ? placeLines(relays, search, crs) : noPlaceLines(search, crs);
  return [...finding, ...assumptionLines(search)];
}

function placeLines(relays: readonly Relay[], search: RelaySearch, crs?: NationalGrid): string[] {
  const best = relays.length > 1 ? `places, at least ${formatDistance(search.separation)} apart, are` : "place is";
  return [
    `A relay can join ${namesOf(search)}. The best ${best}:`,
    ...relays.map((relay) => placeLine(relay, crs)),
    ...seaLines(relays),
  ];
}

function seaLines(relays: readonly Relay[]): string[] {
  const wet = relays.filter(({ elevation }) => mayBeSea(elevation)).length;
  if (wet === 0) return [];
  const rank = wet < relays.length ? "so it is listed last" : "and no other place was found to work";
  return [`Ground at 0 m may be the sea, ${rank}; to keep to land, give its polygons with --within`];
}

function placeLine(relay: Relay, crs?: NationalGrid): string {
  const { name, elevation, margin, links } = relay;
  const weakest = links.find((link) => link.margin === margin)!;
  const link = weakest.to === name ? `from ${weakest.from}` : `to ${weakest.to}`;
  return `  ${name}: ${placeText(relay, crs)}, on ground at ${formatNumber(elevation, 0)} m; ` +
    `its weakest link, ${link}, has a margin of ${decibels(margin)}`;
}

function noPlaceLines(search: RelaySearch, crs?: NationalGrid): string[] {
  const { height, nearest, mast, tallestMast } = search;
  const verdict = `No place was found where a relay on a mast of ${meters(height)} joins ${namesOf(search)}`;
  if (!nearest) return [`${verdict}: every place that was tried has an unknown link`];
  const lines = [`${verdict}; the best, ${placeText(nearest, crs)}, is ${decibels(-nearest.margin)} short`];
  if (mast) {
    lines.push(
      `A mast of ${meters(mast.height)} would do at ${placeText(mast, crs)}, with a margin of ${decibels(mast.margin)}`,
    );
  } else {
    const where = search.area.unknown > 0 ? " where the links are known" : "";
    lines.push(
      `No mast of up to ${meters(tallestMast!)} would do${where}; try more power, a wider search or two relays`,
    );
  }
  return lines;
}

function assumptionLines({ height, radio, clutter, radius, within, area }: RelaySearch): string[] {
  const polygons = within === undefined ? "" : ` and inside "${within}"`;
  const around = clutter === undefined ? "" : ` in ${clutter === "land-cover" ? "the land cover's" : clutter} clutter`;
  const working = area.working > 0 ? `; a relay would work on about ${formatArea(area.working)}` : "";
  return [
    `Searched: ${formatArea(area.searched)}, within ${formatDistance(radius)} of each of these sites${polygons}` +
    working,
    ...area.unknown > 0 ? [`Unknown for a relay: ${formatArea(area.unknown)}; ${FILL_ADVICE}`] : [],
    `Assumed of the relay: a mast of ${meters(height)}${around}, ${decibels(radio.power, "dBm")}, ` +
    `${decibels(radio.gain, "dBi")} all round, ${decibels(radio.cableLoss)} of cable loss, ` +
    `and a sensitivity of ${decibels(radio.sensitivity, "dBm")}`,
  ];
}

function namesOf({ sites }: RelaySearch): string {
  const names = sites.map((name) => name.includes(",") ? `"${name}"` : name);
  return `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** Places are already rounded, and are printed whole so that they give the same links when they are typed. */
function placeText(place: LatLon, crs?: NationalGrid): string {
  return withGrid(`${place.lat},${place.lon}`, place, crs);
}

function meters(height: number): string {
  return `${formatNumber(height, 1)} m`;
}
