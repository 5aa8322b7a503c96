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
  return { "power": "Received power", "loss": "Path loss", "best-site": "Strongest site" }[summary.result];
}

/** The classes of a radio map's values, the strongest first. A signal below the sensitivity is in none. */
export function radioClasses(map: Signal): ValueClass[] {
  const { result, sensitivity, area } = map.summary;
  const doubtful = area.unknown > 0 ? [{ ...DOUBTFUL_CLASS, name: "Unknown" }] : [];
  if (result === "best-site") return [...siteClasses(map), ...doubtful];
  return [...result === "power" ? powerClasses(sensitivity) : lossClasses(), ...doubtful];
}

function powerClasses(sensitivity: number): ValueClass[] {
  // The weakest band runs from the sensitivity to a round value.
  const firstRound = (Math.round(sensitivity / POWER_BAND) + 1) * POWER_BAND;
  const floors = Array.from({ length: BANDS - 1 }, (_, i) => firstRound + (BANDS - 2 - i) * POWER_BAND);
  return [...floors, sensitivity].map((floor, i) => {
    const ceiling = floors[i - 1] ?? Infinity;
    const name = i === 0 ? `${floor} dBm or more` : `${formatNumber(floor, 1)} to ${ceiling} dBm`;
    return { holds: (value) => value >= floor && value < ceiling, color: orderedColor(i, BANDS), name };
  });
}

function lossClasses(): ValueClass[] {
  return Array.from({ length: BANDS + 1 }, (_, i) => {
    const floor = i === 0 ? DOUBTFUL : LEAST_LOSS + (i - 1) * LOSS_BAND;
    const ceiling = i === BANDS ? Infinity : LEAST_LOSS + i * LOSS_BAND;
    const range = i === 0 ? `Up to ${ceiling} dB` : `${floor} to ${ceiling} dB`;
    const name = i === BANDS ? `Over ${floor} dB` : range;
    return { holds: (value) => value > floor && value <= ceiling, color: orderedColor(i, BANDS + 1), name };
  });
}

/** Past eight sites the colours come round again, and the labels on the map tell them apart. */
function siteClasses({ summary: { sites } }: Signal): ValueClass[] {
  return SITE_COLORS.slice(0, sites.length).map((color, i) => {
    const isShared = i + SITE_COLORS.length < sites.length;
    const name = `${sites[i].name ?? `Site ${i + 1}`}${isShared ? ", and others" : ""}`;
    const holds = (value: number) => value > 0 && (value - 1) % SITE_COLORS.length === i;
    return { holds, color: fade(parseColor(color), SITE_OPACITY), name };
  });
}

/** A radio map's colours, the limits of its range, and its sites. */
export function radioOverlay(map: Signal, classes: readonly ValueClass[], terrain: Shader | undefined): OMGraphic {
  const { sites, radius, result } = map.summary;
  const named = sites.map((site, i) => ({
    ...site,
    name: site.name ?? (result === "best-site" ? `Site ${i + 1}` : undefined),
  }));
  return new OMGraphicList([classPicture(map, classes, terrain), ...siteMarks(named, { radius })]);
}
