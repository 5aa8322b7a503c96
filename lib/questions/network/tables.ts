// The links as a table, and the sites and the links as shapes.
import type { NetworkLink } from "../../analysis/network/links.ts";
import { roundTo } from "../../base/text.ts";
import { formatCSV } from "../../codecs/csv/formatCSV.ts";
import { lookOf } from "../../drawing/overlays/networkLinks.ts";
import { saveFeatures } from "../../formats/features/saveFeatures.ts";
import { saveText } from "../../formats/features/write/shapes.ts";
import type { Feature } from "../../geo/Feature.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { Relay } from "./Network.ts";
import { isAtOnePlace, type NetworkPlan, pairsOfRelay, type SitePair } from "./NetworkPlan.ts";

const HEADINGS = ["from", "to", "distance (m)", "azimuth (deg)", "angle (deg)", "loss (dB)", "margin (dB)", "works"];
const DECIMALS = 2;
/** A line has a vertex at least every so many metres, so that it follows the geodesic on any map. */
const VERTEX_SPACING = 20_000;
/** With more pairs than this, the shapes leave out those that fail, which would bury the rest. */
const MAX_FAILING_PAIRS = 5000;

/** Writes a row for each ordered pair, and then for each link of each relay. */
export function writeLinkTable(plan: NetworkPlan, path: string): void {
  saveText(path, linesOfTable(plan));
}

/** Writes a point for each site and relay, and a line for each pair, coloured by its weaker way. */
export async function writeShapes(plan: NetworkPlan, path: string, warn: (message: string) => void): Promise<void> {
  const hasFailing = plan.links.length / 2 <= MAX_FAILING_PAIRS;
  if (!hasFailing) warn("With so many sites, the pairs that fail are left out; a .csv file has every link");
  await saveFeatures(path, featuresOf(plan, hasFailing), { name: "Radio network" });
}

function* linesOfTable({ links, relays = [] }: NetworkPlan): Generator<string> {
  yield formatCSV([HEADINGS]);
  for (const link of links) yield formatCSV([cellsOf(link)]);
  yield formatCSV(relays.flatMap((relay) => relay.links.map(cellsOf)));
}

function cellsOf(link: NetworkLink): string[] {
  const { from, to, distance, azimuth, angle, loss, margin } = link;
  const numbers = [distance, azimuth, angle, loss, margin].map((value) => String(rounded(value) ?? ""));
  return [from, to, ...numbers, worksText(link, margin)];
}

function worksText(link: NetworkLink, margin: number | null): string {
  if (margin === null) return isAtOnePlace(link) ? "same place" : "unknown";
  return margin >= 0 ? "yes" : "no";
}

function* featuresOf(plan: NetworkPlan, hasFailing: boolean): Generator<Feature> {
  const groupOf = new Map(plan.groups.flatMap((names, i) => names.map((name) => [name, i + 1])));
  for (const site of plan.sites) {
    const { name, height, above } = site;
    const critical = plan.criticalSites.includes(name);
    yield pointAt(site, { name, [`height above ${above} (m)`]: height, group: groupOf.get(name), critical });
  }
  for (const pair of plan.pairs()) {
    const fails = pair.margin !== null && pair.margin < 0;
    if (!isAtOnePlace(pair.out) && (hasFailing || !fails)) yield lineOf(pair);
  }
  for (const relay of plan.relays ?? []) yield* featuresOfRelay(relay, plan);
}

function* featuresOfRelay(relay: Relay, plan: NetworkPlan): Generator<Feature> {
  const mast = { "height above ground (m)": plan.relayPlan!.search.height };
  yield pointAt(relay, { name: relay.name, ...mast, margin: rounded(relay.margin), "marker-symbol": "triangle" });
  yield* pairsOfRelay(plan, relay).map(lineOf);
}

function lineOf({ one, other, out, back, margin }: SitePair): Feature {
  const properties = {
    name: `${one.name} – ${other.name}`,
    from: one.name,
    to: other.name,
    distance: rounded(out.distance),
    works: worksText(out, margin),
    margin: rounded(margin),
    marginOut: rounded(out.margin),
    marginBack: rounded(back.margin),
    azimuthOut: rounded(out.azimuth),
    azimuthBack: rounded(back.azimuth),
    angleOut: rounded(out.angle),
    angleBack: rounded(back.angle),
    ...strokeOf(margin),
  };
  return { type: "Feature", geometry: { type: "LineString", coordinates: lineBetween(one, other) }, properties };
}

function strokeOf(margin: number | null): Record<string, unknown> {
  const { color, width } = lookOf(margin);
  return { stroke: color, "stroke-width": width };
}

function pointAt({ lat, lon }: LatLon, properties: Record<string, unknown>): Feature {
  return { type: "Feature", geometry: { type: "Point", coordinates: [lon, lat] }, properties };
}

function lineBetween(from: LatLon, to: LatLon): [number, number][] {
  const { line, length } = Geodesic.between(from, to);
  const steps = Math.ceil(length / VERTEX_SPACING);
  const inner = Array.from({ length: steps - 1 }, (_, i) => line.at(length * (i + 1) / steps));
  return [from, ...inner, to].map(({ lat, lon }) => [wrapDegrees(lon), lat]);
}

function rounded(value: number | null): number | null {
  return value === null ? null : roundTo(value, DECIMALS);
}
