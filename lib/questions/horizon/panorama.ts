// A horizon as a picture: what is said on it, and the land that it is said over.
import { azimuthsOf } from "../../analysis/horizon/azimuths.ts";
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { HorizonPeak } from "../../analysis/horizon/peaks/HorizonPeak.ts";
import { sectorOf } from "../../analysis/viewshed/options.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import { paintGround } from "../../drawing/panorama/ground.ts";
import { Panorama, type PanoramaPlan } from "../../drawing/panorama/Panorama.ts";
import type { PeakLabel } from "../../drawing/panorama/peakLabels.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { missingCharacters } from "../../image/font.ts";
import { heightOf } from "../profile/words.ts";
import type { Answer, ChartOptions, ChartPage } from "../Question.ts";
import type { HorizonResult } from "./calculation.ts";
import { isInDoubt } from "./gapWords.ts";
import { daysOf, type HorizonSun } from "./Horizon.ts";
import type { HorizonSettings } from "./options.ts";

type HorizonAnswer = Answer<HorizonSettings, HorizonResult>;

/** The points of the skyline that the layout goes by, whatever step was asked for. */
const SKYLINE_POINTS = 360;
/** Metres. Nearer ground is a few posts made large, and is left out where it lies low. */
const FOREGROUND = 600;
/** The share of the azimuths in which that ground may lie below the picture. */
const FOREGROUND_CUT = 0.35;
/** How far below the skyline the picture may reach. From a summit, the rest is only the slope at one's feet. */
const DEEPEST = { degrees: 20, shareOfWidth: 0.1 };
/** A PDF has 150 pixels to the inch, unless its page would be larger than viewers open. */
const POINTS_PER_PIXEL = 72 / 150;
const LARGEST_PAGE = 14_400;

/** The panorama in pixels. */
export async function drawPanorama(answer: HorizonAnswer, options: ChartOptions): Promise<Canvas> {
  const panorama = new Panorama(planOf(answer, options));
  return panorama.toCanvas(await landOf(answer, panorama));
}

/** The panorama as a page, on which the lettering stays text. */
export async function printPanorama(answer: HorizonAnswer, options: ChartOptions): Promise<ChartPage> {
  const panorama = new Panorama(planOf(answer, options));
  const land = await landOf(answer, panorama);
  const { width, height } = panorama;
  const pointsPerUnit = Math.min(POINTS_PER_PIXEL, LARGEST_PAGE / Math.max(width, height));
  return { width, height, pointsPerUnit, draw: (page) => panorama.print(page, land) };
}

function landOf({ result, threads, onProgress, onWarning }: HorizonAnswer, { view }: Panorama): Promise<Canvas> {
  const { terrain, observer, radius, drop, skyline: { water } } = result;
  return paintGround(terrain, { ...view, observer, radius, drop, water }, { threads, onProgress, onWarning });
}

/** All that a panorama shows besides the land. */
export function planOf(answer: HorizonAnswer, options: ChartOptions): PanoramaPlan {
  const { result, credits = [], unit = "m", onWarning } = answer;
  const skyline = skylineOf(result).map((point) => ({ ...point, isInDoubt: isInDoubt(point) }));
  const peaks = result.peaks.map((peak) => labelOf(peak, unit));
  const missing = missingCharacters([options.title, ...peaks.map(({ heading }) => heading)].join(""));
  if (missing) onWarning(`The font has no "${missing}"; it has Latin, Greek and Cyrillic`);
  const hasDoubt = skyline.some(({ isInDoubt }) => isInDoubt);
  return {
    ...options,
    ...sectorOf(result.sector ?? wholeTurnFor(result)),
    skyline,
    foreground: foregroundOf(result, skyline),
    peaks,
    sunPaths: daysOf(result).map(({ date, path }) => ({ steps: path, label: result.otherDays && date })),
    facts: factsOf(result, unit),
    doubt: hasDoubt ? "Ground with no data could stand higher here" : undefined,
    credits: credits.map(({ text }) => text),
  };
}

/** All round, the picture is cut at north, or at south if that keeps the sun's noon in the middle. */
function wholeTurnFor({ sun }: HorizonResult): [from: number, to: number] {
  const noon = sun?.path.reduce((highest, step) => step.angle > highest.angle ? step : highest);
  return noon && Math.abs(noon.azimuth - 180) > 90 ? [180, 180] : [0, 360];
}

function skylineOf({ horizon, sector, skyline }: HorizonResult): readonly HorizonPoint[] {
  if (horizon.length >= SKYLINE_POINTS) return horizon;
  return azimuthsOf(sectorOf(sector).extent / SKYLINE_POINTS, sector).map((azimuth) => skyline.skylineAt(azimuth));
}

/** The angle down to which the picture should show the ground. */
function foregroundOf({ observer, radius, sector, skyline }: HorizonResult, points: readonly HorizonPoint[]): number {
  const distance = Math.min(FOREGROUND, radius / 4);
  const angles = points.map(({ azimuth, angle }) => {
    const near = skyline.angleOf(new Geodesic(observer, azimuth).at(distance));
    return Number.isNaN(near) ? angle : near;
  });
  const usual = angles.sort((a, b) => a - b)[Math.floor(FOREGROUND_CUT * angles.length)];
  const lowest = points.reduce((least, { angle }) => Math.min(least, angle), 90);
  return Math.max(usual, lowest - Math.min(DEEPEST.degrees, DEEPEST.shareOfWidth * sectorOf(sector).extent));
}

function labelOf({ name, azimuth, angle, elevation, distance }: HorizonPeak, unit: HeightUnit): PeakLabel {
  const height = heightOf(elevation, unit);
  const far = distance < 1000
    ? formatDistance(distance)
    : `${formatNumber(distance / 1000, distance < 10_000 ? 1 : 0)} km`;
  const heading = name?.trim().replace(/\s+/g, " ");
  return { azimuth, angle, ...heading ? { heading, detail: `${height} · ${far}` } : { heading: height, detail: far } };
}

function factsOf(result: HorizonResult, unit: HeightUnit): string[] {
  const { observer: { lat, lon, eye }, radius, sun } = result;
  const degrees = (value: number, signs: string) => `${Math.abs(value).toFixed(4)}° ${signs[value < 0 ? 1 : 0]}`;
  const facts = [
    `From ${degrees(lat, "NS")}, ${degrees(lon, "EW")}, at ${heightOf(eye, unit)}`,
    `Ground within ${formatDistance(radius)}`,
  ];
  if (!sun) return facts;
  const zone = /^[-+]/.test(sun.zone) ? `UTC${sun.zone}` : sun.zone;
  return [...facts, ...daysOf(result).map(shineOn), `Times in ${zone}`];
}

function shineOn({ hours, unknown, date }: HorizonSun): string {
  if (hours === 0) return `No direct sun on ${date}`;
  return `${unknown ? "At most " : ""}${formatNumber(hours, 1)} hours of direct sun on ${date}`;
}
