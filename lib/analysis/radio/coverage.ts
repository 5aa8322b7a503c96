import { checkChoice, checkKeys, checkRange, show } from "../../base/checks.ts";
import { JobWorker } from "../../base/JobWorker.ts";
import { onceEach } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { runJobs, threadCount } from "../../base/runJobs.ts";
import { checkSource, type ElevationSource, type Lattice } from "../../elevation/ElevationSource.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import { Length } from "../../geo/Length.ts";
import { type Height, loadGeoidFor } from "../curvature.ts";
import { checkRadius, HeightWindow } from "../ground/HeightWindow.ts";
import { warnOfLowRays, type Water } from "../ground/water.ts";
import { sightMemory } from "../kernels/mod.ts";
import { placesOf } from "../viewshed/options.ts";
import { stepOver } from "./link.ts";
import { mastOf, RADIO_KEYS, RADIO_RESULTS, readRadioOptions, type Sender, senderOf, STEP_LIMITS } from "./options.ts";
import type { RadioMapOptions } from "./radio.ts";
import { RadioMap } from "./RadioMap.ts";
import type { Losses, RayEnds } from "./RadioRay.ts";
import { type Fan, fanSolver, RAY_WORK } from "./rayWork.ts";
import { Reception } from "./Reception.ts";
import { type Ground, Star } from "./Star.ts";

const MAX_RADIUS = 500_000;
const MAX_SITES = 1000;
/** Posts are thinned so that a radius has no more of them than this. */
const MAX_POSTS_IN_RADIUS = 2500;
/** A job has about this many points on its rays. */
const POINTS_PER_FAN = 30_000;
/** A worker costs about as much to start as this many square kilometres of level 1 cost to predict. */
const AREA_PER_THREAD = 700;
/** Coasts are noisy, so only this share of ground under this level is pointed out. */
const LOW_GROUND = { level: -5, share: 0.01 };
const NOTABLE_THINNING = 2.5;

/** Checks the options of a map, and reads its sites. */
export function readMapOptions(options: RadioMapOptions) {
  checkKeys(options, [...RADIO_KEYS, "sites", "radius", "result", "threads", "onProgress"]);
  const sites = [...placesOf(options.at).map((at) => ({ at })), ...options.sites ?? []];
  if (sites.length === 0) throw new OptionError("Cannot predict a signal with no transmitter: give at, or sites");
  if (options.radius === undefined) throw new OptionError("Cannot predict a signal without either to, or a radius");
  const onWarning = onceEach(options.onWarning);
  checkRange("number of sites", sites.length, 1, MAX_SITES);
  return {
    ...readRadioOptions(options),
    senders: sites.map((site) => senderOf(site, options, onWarning)),
    radius: checkRange("radius in metres", Length.parse(options.radius), 1, MAX_RADIUS),
    result: checkChoice("result", options.result ?? "power", RADIO_RESULTS),
  };
}

/** {@link radio} for a map, in which ground whose signal is unknown has the value `doubtful`. */
export async function radioCoverage(
  source: ElevationSource,
  options: RadioMapOptions,
  doubtful: number,
): Promise<RadioMap> {
  const { medium, target, receiverGain, sensitivity, senders, radius, result } = readMapOptions(options);
  await loadGeoidFor(target.reference, ...senders.map(({ height }) => height.reference));
  // A misplaced site is reported before the long reading.
  for (const sender of senders) mastOf(checkSource(source), roleOf(sender), { ...sender, height: ON_GROUND });
  const squareKilometers = senders.length * Math.PI * radius * radius / 1e6;
  using workers = JobWorker.start(
    RAY_WORK,
    medium,
    threadCount(options.threads, squareKilometers / AREA_PER_THREAD) - 1,
  );
  const { water, ...ground } = readGround(source, senders, radius, options);
  checkRadius(radius, ground.lattice, senders[0].at.lat);
  if (options.threads !== undefined) await Promise.all(workers.map(({ started }) => started));

  const reception = new Reception(ground.lattice, result);
  const solve = fanSolver(medium);
  const masts = senders.map((sender) => mastOf(source, roleOf(sender), sender, water));
  if (!water && isMuchBelowSea(ground.heights)) warnOfLowRays(options);
  for (const [index, sender] of senders.entries()) {
    const step = stepOver(ground.lattice, sender.at.lat);
    const star = new Star(ground, sender.at, radius, step);
    const ends = { fromHeight: masts[index].height, ...receiverAt(sender, target) };
    let ray = 0;
    for await (const found of runJobs(fansOf(star, step, ends, masts[index].ground), solve, workers)) {
      const budgetOf = (azimuth: number) => sender.radiatedToward(azimuth) + receiverGain;
      ray = receive(reception, { star, firstRay: ray, site: index + 1, budgetOf }, found);
      options.onProgress?.(index * star.rays + ray, senders.length * star.rays);
    }
  }

  const { data, area, bySite } = reception.finish(sensitivity, senders.length, doubtful);
  const sites = senders.map(({ at: { lat, lon }, name }, i) => (
    { lat, lon, height: masts[i].height, covered: bySite[i], ...name !== undefined && { name } }
  ));
  const warnings = [...reception.warnings(), ...thinningOf(source, ground.lattice, senders)];
  const summary = { result, radius, sensitivity, area, sites, warnings };
  return new RadioMap({ ...ground.lattice, data }, { ...summary, ...water && { waterLevel: water.level } });
}

const ON_GROUND: Height = { meters: 0, reference: "ground" };

function isMuchBelowSea(heights: Float32Array): boolean {
  let low = 0;
  for (let post = 0; post < heights.length; post++) if (heights[post] < LOW_GROUND.level) low++;
  return low > LOW_GROUND.share * heights.length;
}

/** A caution, if the map has left out most of the posts at some site. */
function thinningOf(source: ElevationSource, lattice: Lattice, senders: readonly Sender[]): string[] {
  const grids = senders.flatMap(({ at }) => source.gridsIn(boundsAt(at)).slice(0, 1));
  if (grids.every(({ latStep }) => lattice.latStep < NOTABLE_THINNING * latStep)) return [];
  const meters = Math.round(lattice.latStep * Ellipsoid.WGS_84.metersPerDegree(senders[0].at.lat).north);
  return [`the heights are thinned to ${meters} m apart, which may miss narrow obstacles that a link would find`];
}

function roleOf({ name }: Sender): string {
  return name === undefined ? "transmitter" : `transmitter ${show(name)}`;
}

/** The metres to which a map of some radius thins its posts. */
export function leastSpacingFor(radius: number): number {
  return Math.max(STEP_LIMITS.min, radius / MAX_POSTS_IN_RADIUS);
}

function readGround(
  source: ElevationSource,
  senders: readonly Sender[],
  radius: number,
  options: RadioMapOptions,
): Ground & { water: Water | undefined } {
  const leastSpacing = leastSpacingFor(radius);
  // The last point of a ray may lie a little past the radius.
  const reach = radius + Math.max(STEP_LIMITS.max, leastSpacing);
  return sightMemory.scoped(() => {
    const { lattice, heights, water } = new HeightWindow(source, senders.map(({ at }) => at), reach, {
      ...options,
      leastSpacing,
    });
    return { lattice, heights: heights.slice(), water };
  });
}

/** Within one site's range the geoid changes by far less than the model can tell. */
function receiverAt({ at }: Sender, { meters, reference }: Height): Omit<RayEnds, "fromHeight"> {
  const geoid = reference === "ellipsoid" ? loadedGeoid().heightAt(at.lat, at.lon) : 0;
  return { toHeight: meters - geoid, isAloft: reference !== "ground" };
}

function raysPerFan({ pointsEach }: Star): number {
  return Math.ceil(POINTS_PER_FAN / pointsEach);
}

function* fansOf(star: Star, step: number, ends: RayEnds, siteGround: number): Generator<Fan> {
  const { pointsEach } = star;
  for (let first = 0; first < star.rays; first += raysPerFan(star)) {
    const count = Math.min(raysPerFan(star), star.rays - first);
    const heights = new Float32Array(count * pointsEach);
    for (let i = 0; i < count; i++) {
      star.readRay(first + i, heights.subarray(i * pointsEach, (i + 1) * pointsEach));
      // Thinned posts would lower a summit under the mast.
      heights[i * pointsEach] = siteGround;
    }
    const starts = star.starts.slice(first, first + count + 1).map((start) => start - star.starts[first]);
    const points = star.points.slice(star.starts[first], star.starts[first + count]);
    yield { heights, pointsEach, step, ends, starts, points };
  }
}

/** Notes the losses of the fan that begins at a ray, and returns the ray after it. */
function receive(
  reception: Reception,
  fan: { star: Star; firstRay: number; site: number; budgetOf: (azimuth: number) => number },
  { losses, cautions }: Losses,
): number {
  const { star, firstRay, site } = fan;
  const { starts, posts } = star;
  const end = Math.min(star.rays, firstRay + raysPerFan(star));
  for (let ray = firstRay; ray < end; ray++) {
    const budget = fan.budgetOf(star.azimuthOf(ray));
    for (let wanted = starts[ray]; wanted < starts[ray + 1]; wanted++) {
      const inFan = wanted - starts[firstRay];
      reception.add(posts[wanted], site, budget, losses[inFan], cautions[inFan]);
    }
  }
  return end;
}
