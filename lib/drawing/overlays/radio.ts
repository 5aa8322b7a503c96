import type { RadioSummary } from "../../analysis/radio/summary.ts";
import { formatNumber } from "../../base/text.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import { fade, parseColor } from "../../image/color.ts";
import type { ResultGrid } from "./ResultGrid.ts";
import { classPicture, DOUBTFUL, DOUBTFUL_CLASS, orderedColor, type ValueClass } from "./valueClasses.ts";
import { siteMarks } from "./viewshed.ts";

type Signal = ResultGrid<RadioSummary>;

/** How a radio map is drawn. */
export interface RadioStyle {
  /** "smooth" has smooth edges, stripes on unknown ground and an arrow along each beam. The default is "plain". */
  look?: "plain" | "smooth";
}

/** A turquoise, which is neither a shade of relief nor a colour of signal. */
export const UNKNOWN_COLOR = 0xd000a8a8;

const TITLES = {
  "power": "Received power",
  "loss": "Path loss",
  "best-site": "Strongest site",
  "field": "Field strength",
};
const BANDS = 6;
const POWER_BAND = 10;
const LOSS_BAND = 15;
/** The first band of loss ends here. */
const LEAST_LOSS = 105;
/** Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart. */
const SITE_COLORS = ["#e69f00", "#0072b2", "#009e73", "#f0e442", "#cc79a7", "#56b4e9", "#d55e00", "#333333"];
const SITE_OPACITY = 0.8;

/** The heading of a radio map's legend. */
export function radioTitle({ summary }: Signal): string {
  return TITLES[summary.result];
}

/** The classes of a radio map's values, the strongest first. A signal below the sensitivity is in none. */
export function radioClasses(map: Signal, look: RadioStyle["look"]): ValueClass[] {
  const { result, area } = map.summary;
  const color = look === "smooth" ? UNKNOWN_COLOR : DOUBTFUL_CLASS.color;
  const doubtful = area.unknown > 0 ? [{ ...DOUBTFUL_CLASS, color, name: "Unknown" }] : [];
  return [...result === "best-site" ? siteClasses(map) : signalBands(map.summary), ...doubtful];
}

/** The classes of a map of signals or losses, the strongest first. */
export function signalBands({ result, sensitivity, neededField }: RadioSummary): ValueClass[] {
  if (neededField !== undefined) return powerClasses(neededField, "dBµV/m");
  return result === "power" ? powerClasses(sensitivity, "dBm") : lossClasses();
}

function powerClasses(sensitivity: number, unit: string): ValueClass[] {
  // The weakest band runs from the sensitivity to a round value.
  const firstRound = (Math.round(sensitivity / POWER_BAND) + 1) * POWER_BAND;
  const floors = Array.from({ length: BANDS - 1 }, (_, i) => firstRound + (BANDS - 2 - i) * POWER_BAND);
  return [...floors, sensitivity].map((floor, i) => {
    const ceiling = floors[i - 1] ?? Infinity;
    const name = i === 0 ? `${floor} ${unit} or more` : `${formatNumber(floor, 1)} to ${ceiling} ${unit}`;
    const limits = { min: floor, ...i > 0 && { max: ceiling } };
    return { holds: (value) => value >= floor && value < ceiling, color: orderedColor(i, BANDS), name, ...limits };
  });
}

function lossClasses(): ValueClass[] {
  return Array.from({ length: BANDS + 1 }, (_, i) => {
    const floor = i === 0 ? DOUBTFUL : LEAST_LOSS + (i - 1) * LOSS_BAND;
    const ceiling = i === BANDS ? Infinity : LEAST_LOSS + i * LOSS_BAND;
    const range = i === 0 ? `Up to ${ceiling} dB` : `${floor} to ${ceiling} dB`;
    const name = i === BANDS ? `Over ${floor} dB` : range;
    const limits = { ...i > 0 && { min: floor }, ...i < BANDS && { max: ceiling } };
    return { holds: (value) => value > floor && value <= ceiling, color: orderedColor(i, BANDS + 1), name, ...limits };
  });
}

/** Past eight sites the colours come round again, and the labels on the map tell them apart. */
function siteClasses({ summary: { sites } }: Signal): ValueClass[] {
  return sites.slice(0, SITE_COLORS.length).map((site, i) => {
    const isShared = i + SITE_COLORS.length < sites.length;
    const name = `${siteName(site, i)}${isShared ? ", and others" : ""}`;
    const holds = (value: number) => value > 0 && (value - 1) % SITE_COLORS.length === i;
    return { holds, color: siteColor(i), name };
  });
}

/** The colour of the site at an index. */
export function siteColor(index: number): number {
  return fade(parseColor(SITE_COLORS[index % SITE_COLORS.length]), SITE_OPACITY);
}

/** The name of the site at an index, or else its number. */
export function siteName({ name }: { readonly name?: string }, index: number): string {
  return name ?? `Site ${index + 1}`;
}

/** A radio map's colours, the limits of its range, and its sites. */
export function radioOverlay(map: Signal, classes: readonly ValueClass[], terrain: Shader | undefined): OMGraphic {
  return new OMGraphicList([classPicture(map, classes, terrain), ...transmitterMarks(map.summary)]);
}

/** A marker for each site, and the limit of its range. */
export function transmitterMarks({ sites, radius, result }: RadioSummary): OMGraphic[] {
  const named = sites.map((site, i) => (
    { lat: site.lat, lon: site.lon, name: result === "best-site" ? siteName(site, i) : site.name }
  ));
  return siteMarks(named, { radius });
}
