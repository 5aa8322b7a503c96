import { checkRange, show } from "../../base/checks.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { elevationAt } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { AntennaPattern } from "../../formats/antennaPattern.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { JobWorker } from "../../io/JobWorker.ts";
import { runJobs, threadCount } from "../../io/runJobs.ts";
import { modulo } from "../../math/mod.ts";
import type { Height } from "../curvature.ts";
import { checkRadius } from "../ground/checkRadius.ts";
import { isFineGrid } from "../ground/fineGrids.ts";
import { warnOfLowRays } from "../ground/water.ts";
import type { ResultPostGrid } from "../resultStatus.ts";
import type { AntennaOptions } from "./antenna.ts";
import { budgetsOf, fieldMeter } from "./budgets.ts";
import { clutteredEnd } from "./clutter/ends.ts";
import { ReceiverClutter } from "./clutter/ReceiverClutter.ts";
import {
  type Equipment,
  mastOf,
  mediumIn,
  type PlacedTransmitter,
  receiverOf,
  type Sender,
  senderOf,
} from "./equipment.ts";
import { fansOf, raysPerFan } from "./fans.ts";
import { FineGround } from "./FineGround.ts";
import { stepOver } from "./link.ts";
import { leastSpacingFor, mapBox, readMapGround, rowSpacing } from "./mapGround.ts";
import { Radials } from "./Radials.ts";
import type { Losses, RayEnds } from "./ray.ts";
import { type Fan, fanSolver, RAY_WORK } from "./rayWork.ts";
import { Reception } from "./Reception.ts";
import type { RadioResult, RadioSummary } from "./summary.ts";
import { fieldStrengthOf } from "./units.ts";

/** What a map takes besides its transmitters. */
export interface CoverageOptions extends Equipment {
  /** In metres. */
  readonly radius: number;
  readonly result: RadioResult;
  readonly threads?: number;
  /** Hears how many of the rays are done. */
  readonly onProgress?: ProgressListener;
}

const MAX_SITES = 1000;
/** A worker costs about as much to start as this many square kilometres of level 1 cost to predict. */
const AREA_PER_THREAD = 700;
/** This thread also reads every fan's heights, so a worker with fewer fans in hand would run out between its turns. */
const FANS_EACH = 4;
/** Coasts are noisy, so only this share of ground under this level is pointed out. */
const LOW_GROUND = { level: -5, share: 0.01 };
const NOTABLE_THINNING = 2.5;

/** A pattern that varies by fewer decibels than this all round has no beam. */
const LEAST_BEAM = 3;
/** The degrees to either side within which equal gains belong to one flat-topped beam. */
const HALF_BEAM = 60;

/** Predicts the signal around some transmitters. The geoid must be loaded if a height is above the ellipsoid. */
export async function radioCoverage(
  source: Terrain,
  transmitters: readonly PlacedTransmitter[],
  options: CoverageOptions,
): Promise<{ posts: ResultPostGrid; summary: RadioSummary }> {
  const { radius, result, sensitivity, extraLoss = 0 } = options;
  checkRange("number of sites", transmitters.length, 1, MAX_SITES);
  const medium = mediumIn(options);
  const receiver = receiverOf(options);
  const senders = transmitters.map((site) => senderOf(site, options));
  readAhead(source)?.area(mapBox(senders.map(({ at }) => at), radius));
  // A misplaced site is reported before the long reading.
  for (const sender of senders) mastOf(source, roleOf(sender), { ...sender, height: ON_GROUND });
  const squareKilometers = senders.length * Math.PI * radius * radius / 1e6;
  using workers = JobWorker.start(
    RAY_WORK,
    medium,
    threadCount(options.threads, squareKilometers / AREA_PER_THREAD) - 1,
  );
  const { water, fineMargin, ...ground } = readMapGround(source, senders.map(({ at }) => at), radius, options);
  checkRadius(radius, ground.lattice, senders[0].at.lat);
  if (options.threads !== undefined) await Promise.all(workers.map(({ started }) => started));

  const reception = new Reception(ground.lattice, result);
  const solve = fanSolver(medium);
  const masts = senders.map((sender) => mastOf(source, roleOf(sender), sender, water));
  const sitesClutter = transmitters.map(({ at, name, clutter = options.clutter }, i) =>
    clutteredEnd(source, "transmitter", { at, name, height: masts[i].height, named: clutter }, options)
  );
  const receiverClutter = ReceiverClutter.on(ground.lattice, options);
  if (!water && isMuchBelowSea(ground.heights)) warnOfLowRays(options);
  for (const [index, sender] of senders.entries()) {
    const raySpacing = stepOver(ground.lattice, sender.at.lat);
    const step = Math.min(raySpacing, fineStepAround(source, sender, radius));
    const ends = { fromHeight: sitesClutter[index].pathHeight, ...receiverAt(sender, receiver.height) };
    const fine = new FineGround(source, water, { center: sender.at, radius, step }, fineMargin);
    const hasGround = fine.isEmpty ? undefined : (place: LatLon) => !Number.isNaN(elevationAt(source, place));
    const radials = new Radials(ground, sender.at, radius, { step, raySpacing, hasGround });
    const fans = fansOf({ radials, fine, step, ends, siteGround: masts[index].ground, receiverClutter });
    const addedLoss = sitesClutter[index].loss + extraLoss;
    let ray = 0;
    const underWay: Fan[] = [];
    for await (const found of runJobs(noting(fans, underWay), solve, workers, FANS_EACH)) {
      // Antennas aim from where they are, and not from the top of their clutter.
      const fan = { ...underWay.shift()!, ends: { ...ends, fromHeight: masts[index].height } };
      const azimuthOf = (inFan: number) => radials.azimuthOf(ray + inFan);
      const budgets = budgetsOf(fan, sender, receiver, azimuthOf);
      const fields = result === "field" ? budgetsOf(fan, sender, fieldMeter(medium.frequency), azimuthOf) : undefined;
      ray = receive(reception, { radials, firstRay: ray, site: index + 1, addedLoss, budgets, fields }, found);
      options.onProgress?.(index * radials.rays + ray, senders.length * radials.rays);
    }
  }

  const { data, status, area, bySite } = reception.finish(sensitivity, senders.length);
  const bearings = transmitters.map((site) => beamBearing(site, options));
  const sites = senders.map(({ at: { lat, lon }, name }, i) => (
    {
      lat,
      lon,
      height: masts[i].height,
      covered: bySite[i],
      ...name !== undefined && { name },
      ...bearings[i] !== undefined && { bearing: bearings[i] },
      ...sitesClutter[i].clutter && { clutter: sitesClutter[i].clutter },
    }
  ));
  const warnings = [
    ...reception.warnings(),
    ...new Set([
      ...sitesClutter.flatMap(({ warnings }) => warnings),
      ...receiverClutter?.warnings(source, medium.frequency, receiver.height) ?? [],
    ]),
    ...fineMargin === Infinity ? [] : thinningOf(source, ground.lattice, senders),
  ];
  const neededField = fieldStrengthOf(sensitivity + options.targetCableLoss - receiver.antenna.peak, medium.frequency);
  const summary = {
    result,
    radius,
    sensitivity,
    ...result === "field" && { neededField },
    area,
    sites,
    warnings,
    ...water && { waterLevel: water.level },
    ...receiverClutter && { targetClutter: receiverClutter.name },
    ...extraLoss > 0 && { extraLoss },
  };
  return { posts: { ...ground.lattice, data, status }, summary };
}

const ON_GROUND: Height = { meters: 0, reference: "ground" };

function isMuchBelowSea(heights: Float32Array): boolean {
  const allowed = LOW_GROUND.share * heights.length;
  let low = 0;
  for (let post = 0; post < heights.length && low <= allowed; post++) if (heights[post] < LOW_GROUND.level) low++;
  return low > allowed;
}

/** The model's loss depends on the step, so rays have that of a link over the finest of the fine grids in range. */
function fineStepAround(source: Terrain, { at }: Sender, radius: number): number {
  const finest = source.gridsIn(boundsAround(at, radius)).find(isFineGrid);
  return finest ? Math.max(stepOver(finest, at.lat), leastSpacingFor(radius)) : Infinity;
}

/** A caution, if the map has left out most of the posts at some site. Fine grids are walked, and so lose nothing. */
function thinningOf(source: Terrain, lattice: Lattice, senders: readonly Sender[]): string[] {
  const grids = senders.flatMap(({ at }) =>
    source.gridsIn(boundsAt(at)).filter((grid) => !isFineGrid(grid)).slice(0, 1)
  );
  if (grids.every(({ latStep }) => lattice.latStep < NOTABLE_THINNING * latStep)) return [];
  const meters = Math.round(rowSpacing(lattice, senders[0].at.lat));
  return [`the heights are thinned to ${meters} m apart, which may miss narrow obstacles that a link would find`];
}

function roleOf({ name }: Sender): string {
  return name === undefined ? "transmitter" : `transmitter ${show(name)}`;
}

/** Within one site's range the geoid changes by far less than the model can tell. */
function receiverAt({ at }: Sender, { meters, reference }: Height): Omit<RayEnds, "fromHeight"> {
  const geoid = reference === "ellipsoid" ? loadedGeoid().heightAt(at.lat, at.lon) : 0;
  return { toHeight: meters - geoid, isAloft: reference !== "ground" };
}

/** Passes fans on, and adds each to a list as it goes. */
function* noting(fans: Iterable<Fan>, passed: Fan[]): Generator<Fan> {
  for (const fan of fans) {
    passed.push(fan);
    yield fan;
  }
}

/** Notes the losses of the fan that begins at a ray, and returns the ray after it. */
function receive(
  reception: Reception,
  fan: {
    radials: Radials;
    firstRay: number;
    site: number;
    addedLoss: number;
    budgets: Float64Array;
    fields?: Float64Array;
  },
  { losses, cautions }: Losses,
): number {
  const { radials, firstRay, site, addedLoss, budgets, fields } = fan;
  const { starts, posts } = radials;
  const end = Math.min(radials.rays, firstRay + raysPerFan(radials));
  for (let ray = firstRay; ray < end; ray++) {
    for (let wanted = starts[ray]; wanted < starts[ray + 1]; wanted++) {
      const inFan = wanted - starts[firstRay];
      reception.add(posts[wanted], site, budgets[inFan], losses[inFan] + addedLoss, cautions[inFan], fields?.[inFan]);
    }
  }
  return end;
}

/** The true azimuth at which a site's antenna is strongest, if it has a beam. The options say what the site does not. */
export function beamBearing(site: AntennaOptions, options: AntennaOptions): number | undefined {
  const { beamWidth, pattern } = site.beamWidth === undefined && site.pattern === undefined ? options : site;
  const offset = pattern ? peakAzimuth(pattern) : beamWidth && 0;
  return offset === undefined ? undefined : modulo((site.bearing ?? options.bearing ?? 0) + offset, 360);
}

function peakAzimuth(pattern: AntennaPattern): number | undefined {
  const [first, peak] = pattern.reduce((best, point) => point[1] > best[1] ? point : best);
  if (pattern.every(([, gain]) => peak - gain < LEAST_BEAM)) return undefined;
  const offsets = pattern.filter(([, gain]) => gain === peak)
    .map(([azimuth]) => modulo(azimuth - first + 180, 360) - 180)
    .filter((offset) => Math.abs(offset) <= HALF_BEAM);
  return first + (Math.min(...offsets) + Math.max(...offsets)) / 2;
}
