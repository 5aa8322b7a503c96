// What the viewer shows of a horizon. The land comes bare, and the page writes on it, so that it can wrap round.
import { Marcher, SLICES_PER_ROW } from "../../analysis/panorama/Marcher.ts";
import { readRings } from "../../analysis/panorama/readRings.ts";
import type { Ring } from "../../analysis/panorama/rings.ts";
import { UNKNOWN } from "../../analysis/panorama/Sightings.ts";
import type { PanoramaView } from "../../analysis/panorama/view.ts";
import { toBase64 } from "../../base/bytes.ts";
import { Frame } from "../../drawing/panorama/Frame.ts";
import { paintRings } from "../../drawing/panorama/ground.ts";
import { subjectOf } from "../../drawing/panorama/Panorama.ts";
import { anglesToMark } from "../../drawing/panorama/scales.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { clamp } from "../../math/mod.ts";
import type { Answer, ChartOptions, Preview } from "../Question.ts";
import type { HorizonResult } from "./calculation.ts";
import { skylineFeatures } from "./features.ts";
import type { HorizonSettings } from "./options.ts";
import { planOf } from "./panorama.ts";
import { describeHorizon } from "./words.ts";

/** The pixels of a whole turn. A narrow sector has more to a degree, so that it fills the pane. */
const TURN_WIDTH = 2880;
const USUAL_WIDTH = 900;
const HEIGHTS = { least: 120, usual: 230, most: 600 };
/** The pixels from one sample of the ground's distance to the next. */
const SAMPLE = { width: 4, height: 2 };
/** Distances are whole steps of the radius divided by this. */
const DISTANCE_STEPS = 9999;
/** A longer list of peaks would push the sun and the downloads far down the panel. The pane's menu has them all. */
const MOST_NAMED = 20;
const SKY = 0;
const NO_HEIGHTS = -1;
/** The skyline in doubt is dashed on the map. */
const SKYLINE_COLOR = { complete: "#d01c1c", incomplete: "#555555" };

/** The panorama's land, where all that is said of it lies, and the skyline for the map. */
export async function previewHorizon(
  answer: Answer<HorizonSettings, HorizonResult>,
  pane: ChartOptions,
): Promise<Preview> {
  const { result, onProgress, onWarning } = answer;
  const { terrain, observer, radius, drop, skyline: { water } } = result;
  const plan = planOf(answer, {});
  const { start, extent } = plan;
  const width = Math.round(
    clamp(TURN_WIDTH * extent / 360, Math.min(pane.width ?? USUAL_WIDTH, TURN_WIDTH), TURN_WIDTH),
  );
  const height = clamp(pane.height ?? HEIGHTS.usual, HEIGHTS.least, HEIGHTS.most);
  const frame = new Frame({ width, height, start, extent }, subjectOf(plan));
  const view = {
    observer,
    radius,
    drop,
    water,
    width,
    height,
    firstAzimuth: start,
    degreesPerPixel: extent / width,
    topAngle: frame.topAngle,
    verticalDegreesPerPixel: frame.verticalStep,
  };
  const rings = readRings(terrain, view);
  const land = await paintRings(rings, view, { threads: 1, onProgress, onWarning });
  const yOf = (angle: number) => Number(frame.yOf(angle).toFixed(1));
  const data = {
    observer,
    radius,
    frame: { width, height, start, extent, exaggeration: frame.exaggeration },
    compressedAbove: Number.isFinite(frame.compressedAbove) ? frame.compressedAbove : undefined,
    land: `data:image/png;base64,${toBase64(land.toPNG())}`,
    angles: anglesToMark(frame).map((angle) => ({ angle, y: yOf(angle) })),
    skyline: plan.skyline.map(({ azimuth, angle, isInDoubt }) => ({ azimuth, y: yOf(angle), angle, isInDoubt })),
    peaks: plan.peaks.map((label, i) => {
      const { lat, lon } = result.peaks[i];
      return { ...label, lat, lon: nearTurn(lon, observer.lon), y: yOf(label.angle) };
    }),
    sun: result.sun?.path.map((step) => ({ ...step, y: yOf(step.angle) })),
    ground: sampleGround(view, rings),
  };
  return { words: describeHorizon(answer, MOST_NAMED), data, features: linesOnMap(result) };
}

/**
 * For each column of samples, the distance of the ground in each row from the top, and its ray's middle and end as
 * `[lat, lon, lat, lon]`, between which a page can find any place on it.
 */
function sampleGround(view: PanoramaView, rings: readonly Ring[]) {
  const { observer, radius, firstAzimuth, degreesPerPixel, width, height } = view;
  const marcher = new Marcher(view, rings);
  const columns = Array.from({ length: Math.ceil(width / SAMPLE.width) }, (_, column) => {
    const azimuth = firstAzimuth + (column + 0.5) * SAMPLE.width * degreesPerPixel;
    const seen = marcher.look(azimuth);
    const ends = seen.end.subarray(0, seen.count);
    const distances = Array.from({ length: Math.floor(height / SAMPLE.height) }, (_, row) => {
      const slice = (height - (row + 0.5) * SAMPLE.height) * SLICES_PER_ROW;
      const span = ends.findIndex((end) => end > slice);
      if (span < 0) return SKY;
      return seen.kind[span] === UNKNOWN ? NO_HEIGHTS : Math.ceil(DISTANCE_STEPS * seen.distance[span] / radius);
    });
    const line = new Geodesic(observer, azimuth);
    const ray = [line.at(radius / 2), line.at(radius)].flatMap(({ lat, lon }) => [lat, nearTurn(lon, observer.lon)]);
    return { distances, ray: ray.map((degrees) => Number(degrees.toFixed(7))) };
  });
  return { ...SAMPLE, steps: DISTANCE_STEPS, columns };
}

function linesOnMap(result: HorizonResult): Preview["features"] {
  const features = skylineFeatures(result).map(({ geometry, properties: { name, complete } }) => {
    const color = complete ? SKYLINE_COLOR.complete : SKYLINE_COLOR.incomplete;
    return { type: "Feature" as const, geometry, properties: { name, color, dashed: !complete } };
  });
  return { type: "FeatureCollection", features };
}
