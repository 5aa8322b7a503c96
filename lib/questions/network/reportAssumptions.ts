// The tables of a report that say what was assumed: the sites and the settings.
import { heading, paragraphs, type Row, table } from "../../drawing/pages/flow.ts";
import type { OptionTable } from "../../options/Option.ts";
import type { Answer } from "../Question.ts";
import { valueText } from "../valueText.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import { NETWORK_OPTIONS, type NetworkSettings } from "./options.ts";
import { fixed, heightText, placeText } from "./reportFigures.ts";
import type { GivenSite } from "./sitesFile.ts";

/** These have columns of their own, or change no result. */
const NOT_LISTED = { ofSites: ["at", "name", "height", "above"], ofAll: ["sites", "at", "threads"] };
const MODEL = "Losses are predicted from the ground's heights with the Irregular Terrain Model (Longley-Rice) of " +
  "NTIA/ITS. They are statistical, so measure a link with a small margin before you rely on it. Rain and interference " +
  "are not modelled, nor are buildings and trees, unless clutter is listed here or the heights hold them.";

/** Each site, with whatever equipment it has of its own. */
export function siteRows({ result, crs }: Answer<NetworkSettings, NetworkPlan>, width: number): Row[] {
  const { sites, radioSites } = result;
  const columns = [
    { name: "Site", share: 3 },
    { name: "Place", share: 4 },
    { name: "Ground", share: 1.7, isNumber: true },
    { name: "Antenna", share: 4 },
    { name: "Its own equipment", share: 4.5 },
  ];
  const cells = sites.map((site, i) => {
    const given: GivenSite = radioSites[i];
    const own = listed(NETWORK_OPTIONS.sites.rows, given, NOT_LISTED.ofSites, { pattern: given.patternFile });
    const equipment = own.map(([label, value]) => `${label} ${value}`).join("; ");
    return [site.name, placeText(site, crs), fixed(site.elevation, 0, " m"), heightText(site), equipment];
  });
  const aboutGrid = crs ? [`Eastings and northings are in ${crs.crs}.`] : [];
  return [heading("Sites", width), ...paragraphs(aboutGrid, width), ...table(columns, cells, width)];
}

/** Every setting that has a value, whether it was stated or not. */
export function assumptionRows(
  { settings, stated, credits = [] }: Answer<NetworkSettings, NetworkPlan>,
  width: number,
) {
  const skipped = [
    ...NOT_LISTED.ofAll,
    ...settings.relay ? [] : ["relayHeight"],
    ...settings.erp === undefined ? [] : ["power"],
  ];
  const columns = [{ name: "Setting", share: 2 }, { name: "Value", share: 3 }, { name: "Source", share: 1 }];
  const cells = listed(NETWORK_OPTIONS, settings, skipped, stated).map(([label, value, key]) => [
    label,
    value,
    stated[key] === undefined ? "Default" : "Stated",
  ]);
  return [
    heading("Assumptions", width),
    ...paragraphs([MODEL, "These settings hold wherever a site has no value of its own."], width),
    ...table(columns, cells, width),
    ...paragraphs(credits.map(({ text }) => text), width),
  ];
}

/** The label, the value in words and the key of each option that has a value. */
function listed(
  options: OptionTable,
  values: object,
  skipped: readonly string[],
  stated: Readonly<Record<string, unknown>> = {},
): [label: string, value: string, key: string][] {
  const given = new Map(Object.entries(values));
  return Object.entries(options)
    .filter(([key]) => given.get(key) !== undefined && !skipped.includes(key))
    .map(([key, option]) => [option.label, valueText(option, given.get(key), stated[key]), key]);
}
