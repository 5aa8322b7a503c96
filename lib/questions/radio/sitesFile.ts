import type { PlacedTransmitter } from "../../analysis/radio/equipment.ts";
import { parseDecibels, parseLoss, parsePower } from "../../analysis/radio/units.ts";
import { checkPositive, checkRange, messageOf, show } from "../../base/checks.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf, folderOf, isURL, within } from "../../base/paths.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import { type AntennaPattern, readPatternFile } from "../../formats/antennaPattern.ts";
import { quantityColumns, type QuantityHeadings } from "../../formats/features/siteColumns.ts";
import { quantityOfSite, readSites, type Site, type SiteOptions } from "../../formats/features/sites.ts";
import { parseClutterClass } from "../../formats/landCover/clutterTable.ts";
import { firstPresent } from "../../io/files.ts";

const DEGREES = "(true)?(deg|degrees)?(true)?";
const POWER_UNIT = "(w|watts?|mw|kw|dbm|dbw)";
// An "output" with no unit of power may be a repeater's frequency.
const POWER = [
  `(tx|transmit|transmitter|output|rf)?(power|pwr)${POWER_UNIT}?`,
  `(tx|(tx|rf)?output)${POWER_UNIT}|watts?`,
];
const GAIN = ["(tx)?(ant|antenna)?gain(db[id]?)?", "(ant|antenna)?db[id]"];
const BEARING = [`(ant|antenna)?(bearing|azimuth|az)${DEGREES}`];
const BEAM_WIDTH = [`(h|horizontal)?(beamwidth|hpbw)${DEGREES}`];
const VERTICAL_BEAM_WIDTH = [`(v|vert|vertical|elevation)(beamwidth|hpbw)${DEGREES}`];
const TILT = [`(ant|antenna|m|mech|mechanical)?(down)?tilt${DEGREES}`];
const ERP = [`(tx)?erp${POWER_UNIT}?`];
/** The headings of the column that names a site's pattern file. */
const PATTERN = ["(ant|antenna)?pattern(file)?|(ant|antenna)file"];
const CABLE_LOSS = ["(tx)?(cable|feeder|feedline|line)loss(es)?(db)?"];
const CLUTTER = ["clutter(class|type)?"];
/** The headings of each value that a site may have of its own, by what messages call it. */
export const QUANTITIES = {
  power: POWER,
  ERP,
  gain: GAIN,
  bearing: BEARING,
  "beam width": BEAM_WIDTH,
  "vertical beam width": VERTICAL_BEAM_WIDTH,
  tilt: TILT,
  pattern: PATTERN,
  "cable loss": CABLE_LOSS,
  clutter: CLUTTER,
};
/** A bearing that is not in true degrees, or a loss for each length of cable. */
const OTHER_MEASURE = /[([].*(\bmag|\bg?rad|\bmils?\b|\/|\bper\b)/i;

/** A transmitter as a file gives it. */
export interface ListedTransmitter extends PlacedTransmitter {
  /** What its row calls its pattern, for notes and reports. */
  readonly patternFile?: string;
}

/** The transmitters in a table or a file of points, each with only the values that the file gives it. */
export async function readTransmitters(path: string, options: SiteOptions = {}): Promise<ListedTransmitter[]> {
  return (await readTransmitterRows(path, options)).map(({ transmitter }) => transmitter);
}

/** The same, each with its row, from which the caller reads `moreQuantities`. */
export async function readTransmitterRows(
  path: string,
  options: SiteOptions,
  moreQuantities: Record<string, string[]> = {},
): Promise<{ site: Site; transmitter: ListedTransmitter }[]> {
  const sites = await readSites(path, options, { ...QUANTITIES, ...moreQuantities });
  for (const [i, site] of sites.entries()) {
    if (site.headings !== sites[i - 1]?.headings) checkHeadings(site);
  }
  if (sites.some((site) => site.quantity(POWER) && site.quantity(ERP))) {
    options.onWarning?.(`In "${path}", the "ERP" of a site that also has a power is not used; keep one of them`);
  }
  const patterns = await readSitePatterns(sites, PATTERN, path, options);
  return sites.map((site, i) => ({ site, transmitter: transmitterOf(site, patterns[i]) }));
}

function checkHeadings({ headings, fault }: Site): void {
  const used = Object.values(QUANTITIES).flatMap((patterns) => quantityColumns(headings, patterns));
  const odd = used.find((column) => OTHER_MEASURE.test(headings[column]));
  if (odd !== undefined) {
    throw fault(`${show(headings[odd])} cannot be used; give true degrees, and whole losses in dB`);
  }
}

function transmitterOf(site: Site, pattern: PlacedTransmitter["pattern"]): ListedTransmitter {
  const values = {
    name: site.name,
    height: site.height,
    above: site.above,
    power: quantityOfSite(site, POWER, parsePower),
    erp: site.quantity(POWER) === undefined ? quantityOfSite(site, ERP, parsePower) : undefined,
    gain: quantityOfSite(site, GAIN, (text) => parseDecibels("gain", text)),
    bearing: quantityOfSite(site, BEARING, (text) => parseDegrees("bearing", text)),
    beamWidth: quantityOfSite(site, BEAM_WIDTH, (text) => parseWidth("beam width", text, 360)),
    verticalBeamWidth: quantityOfSite(
      site,
      VERTICAL_BEAM_WIDTH,
      (text) => parseWidth("vertical beam width", text, 180),
    ),
    tilt: quantityOfSite(site, TILT, (text) => parseDegrees("tilt", text, 90)),
    pattern,
    patternFile: pattern && site.quantity(PATTERN),
    cableLoss: quantityOfSite(site, CABLE_LOSS, parseCableLoss),
    clutter: quantityOfSite(site, CLUTTER, parseClutterClass),
  };
  return { at: site.at, ...Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) };
}

function parseCableLoss(text: string): number {
  return checkRange("cable loss", parseLoss("cable loss", text), 0, Infinity);
}

function parseWidth(name: string, text: string, most: number): number {
  return checkPositive(name, parseDegrees(name, text, most));
}

function parseDegrees(name: string, text: string, most = 360): number {
  const degrees = parseWithDecimalComma(text.replace(/(°|º|deg|degrees)$/i, ""));
  if (Number.isNaN(degrees)) throw new OptionError(`Cannot use ${name} ${show(text)}: give a number of degrees`);
  return checkRange(name, degrees, -most, most);
}

/** The pattern that each site of a table names, if any. Each file is read once. */
async function readSitePatterns(
  sites: readonly Site[],
  headings: QuantityHeadings,
  tablePath: string,
  options: ReadOptions,
): Promise<(AntennaPattern | undefined)[]> {
  const names = sites.map((site) => site.quantity(headings));
  const patterns = new Map<string | undefined, AntennaPattern>();
  for (const name of new Set(names)) {
    if (name === undefined) continue;
    const site = sites[names.indexOf(name)];
    if (isURL(name)) throw site.fault("a pattern must be a file beside the table, and not a URL");
    const path = findPattern(tablePath, name);
    if (path !== undefined) {
      const pattern = await readPatternFile(path, options).catch((error) => {
        throw site.fault(messageOf(error).replace(/^C/, "c"));
      });
      patterns.set(name, pattern);
    } else if (isFileName(name)) {
      throw site.fault(`the pattern ${show(name)} is not there; put it beside the table, or give its path from there`);
    } else {
      // Lists of sites also describe antennas in words, such as "omni".
      options.onWarning?.(`In "${tablePath}", the pattern ${show(name)} names no file, and is not used`);
    }
  }
  return names.map((name) => patterns.get(name));
}

function findPattern(tablePath: string, name: string): string | undefined {
  try {
    return firstPresent([beside(tablePath, name)]);
  } catch (error) {
    // An upload may look for no file, but may still describe an antenna in words.
    if (isFileName(name) || isURL(tablePath)) throw error;
    return undefined;
  }
}

function isFileName(name: string): boolean {
  return /^\.[a-z]+$/.test(extensionOf(name));
}

/** A table on a server can name only files on that server. */
function beside(tablePath: string, name: string): string {
  const path = name.replaceAll("\\", "/");
  return isURL(tablePath) ? `${folderOf(tablePath)}/${path}` : within(folderOf(tablePath), path);
}
