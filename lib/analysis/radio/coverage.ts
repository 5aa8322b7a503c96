import { checkRange, show } from "../../base/checks.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { elevationAt } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { JobWorker } from "../../io/JobWorker.ts";
import { runJobs, threadCount } from "../../io/runJobs.ts";
import type { Height } from "../curvature.ts";
import { checkRadius } from "../ground/checkRadius.ts";
import { isFineGrid } from "../ground/fineGrids.ts";
import { warnOfLowRays } from "../ground/water.ts";
import type { ResultPostGrid } from "../resultStatus.ts";
import { beamBearing } from "./antenna.ts";
import { budgetsOf, fieldMeter } from "./budgets.ts";
import { type ClutteredEnd, clutteredEnd } from "./clutter/ends.ts";
import { ReceiverClutter } from "./clutter/ReceiverClutter.ts";
import {
  type Equipment,
  mastOf,
  mediumIn,
  type PlacedTransmitter,
  type Receiver,
  receiverOf,
  type Sender,
  senderOf,
} from "./equipment.ts";
import { fansOf, type SiteRays } from "./fans.ts";
import { FineGround } from "./FineGround.ts";
import { stepOver } from "./link.ts";
import { leastSpacingFor, mapBox, type MapGround, readMapGround, rowSpacing } from "./mapGround.ts";
import { Radials } from "./Radials.ts";
import type { Losses, RayEnds } from "./ray.ts";
import { type Fan, fanSolver, RAY_WORK } from "./rayWork.ts";
import { Reception } from "./Reception.ts";
import type { RadioArea, RadioResult, RadioSummary } from "./summary.ts";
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

/** A transmitter on the ground of a map. */
interface Site {
  readonly index: number;
  readonly sender: Sender;
  readonly mast: ReturnType<typeof mastOf>;
  readonly end: ClutteredEnd;
  readonly bearing: number | undefined;
}

/** All that is settled before any ray is traced. */
interface MapPlan {
  readonly source: Terrain;
  readonly options: CoverageOptions;
  readonly ground: MapGround;
  readonly sites: readonly Site[];
  readonly receiver: Receiver;
  readonly receiverClutter: ReceiverClutter | undefined;
}

const ON_GROUND: Height = { meters: 0, reference: "ground" };
const MAX_SITES = 1000;
/** A worker costs about as much to start as this many square kilometres of level 1 cost to predict. */
const AREA_PER_THREAD = 700;
/** This thread also reads every fan's heights, so a worker with fewer fans in hand would run out between its turns. */
const FANS_EACH = 4;
/** Coasts are noisy, so only this share of ground under this level is pointed out. */
const LOW_GROUND = { level: -5, share: 0.01 };
const NOTABLE_THINNING = 2.5;

/** Predicts the signal around some transmitters. The geoid must be loaded if a height is above the ellipsoid. */
export async function radioCoverage(
  source: Terrain,
  transmitters: readonly PlacedTransmitter[],
  options: CoverageOptions,
): Promise<{ posts: ResultPostGrid; summary: RadioSummary }> {
  const { radius } = options;
  checkRange("number of sites", transmitters.length, 1, MAX_SITES);
  const medium = mediumIn(options);
  const receiver = receiverOf(options);
  const senders = transmitters.map((site) => senderOf(site, options));
  const places = senders.map(({ at }) => at);
  readAhead(source)?.area(mapBox(places, radius));
  // A misplaced site is reported before the long reading.
  for (const sender of senders) mastOf(source, roleOf(sender), { ...sender, height: ON_GROUND });
  const squareKilometers = senders.length * Math.PI * radius * radius / 1e6;
  using workers = JobWorker.start(
    RAY_WORK,
    medium,
    threadCount(options.threads, squareKilometers / AREA_PER_THREAD) - 1,
  );
  const ground = readMapGround(source, places, radius, options);
  checkRadius(radius, ground.lattice, places[0].lat);
  if (options.threads !== undefined) await Promise.all(workers.map(({ started }) => started));

  const sites = placeSites(source, transmitters, senders, ground, options);
  const receiverClutter = ReceiverClutter.on(ground.lattice, options);
  if (!ground.water && isMuchBelowSea(ground.heights)) warnOfLowRays(options, "The signal");
  const map = { source, options, ground, sites, receiver, receiverClutter };
  const reception = new Reception(ground.lattice, options.result);
  const solve = fanSolver(medium);
  const solveAll = (fans: Iterable<Fan>) => runJobs(fans, solve, workers, FANS_EACH);
  for (const site of sites) await addSignal(reception, map, site, solveAll);

  const { data, status, ...areas } = reception.finish(options.sensitivity, sites.length);
  return { posts: { ...ground.lattice, data, status }, summary: summaryOf(map, areas, reception.warnings()) };
}

function placeSites(
  source: Terrain,
  transmitters: readonly PlacedTransmitter[],
  senders: readonly Sender[],
  { water }: MapGround,
  options: CoverageOptions,
): Site[] {
  const masts = senders.map((sender) => mastOf(source, roleOf(sender), sender, water));
  return transmitters.map((transmitter, index) => {
    const { at, name, clutter: named = options.clutter } = transmitter;
    const mast = masts[index];
    const end = clutteredEnd(source, "transmitter", { at, name, height: mast.height, named }, options);
    return { index, sender: senders[index], mast, end, bearing: beamBearing(transmitter, options) };
  });
}

function raysOf({ source, options: { radius }, ground, receiver, receiverClutter }: MapPlan, site: Site): SiteRays {
  const { sender, mast, end } = site;
  const raySpacing = stepOver(ground.lattice, sender.at.lat);
  const step = Math.min(raySpacing, fineStepAround(source, sender, radius));
  const ends = { fromHeight: end.pathHeight, ...receiverAt(sender, receiver.height) };
  const fine = new FineGround(source, ground.water, { center: sender.at, radius, step }, ground.fineMargin);
  const hasGround = fine.isEmpty ? undefined : (place: LatLon) => !Number.isNaN(elevationAt(source, place));
  const radials = new Radials(ground, sender.at, radius, { step, raySpacing, hasGround });
  return { radials, fine, step, ends, siteGround: mast.ground, receiverClutter };
}

/** Notes one site's signal at every post in its range. */
async function addSignal(
  reception: Reception,
  map: MapPlan,
  site: Site,
  solveAll: (fans: Iterable<Fan>) => AsyncIterable<Losses>,
): Promise<void> {
  const { result, frequency, extraLoss = 0, onProgress } = map.options;
  const rays = raysOf(map, site);
  const { radials } = rays;
  // Antennas aim from where they are, and not from the top of their clutter.
  const ends = { ...rays.ends, fromHeight: site.mast.height };
  const underWay: Fan[] = [];
  let firstRay = 0;
  for await (const found of solveAll(noting(fansOf(rays), underWay))) {
    const fan = { ...underWay.shift()!, ends };
    const endRay = firstRay + fan.starts.length - 1;
    const azimuthOf = (inFan: number) => radials.azimuthOf(firstRay + inFan);
    reception.add(radials.posts.subarray(radials.starts[firstRay], radials.starts[endRay]), {
      ...found,
      site: site.index + 1,
      addedLoss: site.end.loss + extraLoss,
      budgets: budgetsOf(fan, site.sender, map.receiver, azimuthOf),
      fields: result === "field" ? budgetsOf(fan, site.sender, fieldMeter(frequency), azimuthOf) : undefined,
    });
    onProgress?.(site.index * radials.rays + endRay, map.sites.length * radials.rays);
    firstRay = endRay;
  }
}

function summaryOf(
  map: MapPlan,
  { area, bySite }: { area: RadioArea; bySite: number[] },
  ofPaths: string[],
): RadioSummary {
  const { source, options, ground: { lattice, water, fineMargin }, sites, receiver, receiverClutter } = map;
  const { result, radius, sensitivity, frequency, extraLoss = 0 } = options;
  const ofClutter = new Set([
    ...sites.flatMap(({ end }) => end.warnings),
    ...receiverClutter?.warnings(source, frequency, receiver.height) ?? [],
  ]);
  const ofThinning = fineMargin === Infinity ? [] : thinningOf(source, lattice, sites.map(({ sender }) => sender));
  const neededField = fieldStrengthOf(sensitivity + options.targetCableLoss - receiver.antenna.peak, frequency);
  return {
    result,
    radius,
    sensitivity,
    ...result === "field" && { neededField },
    area,
    sites: sites.map((site) => summaryOfSite(site, bySite[site.index])),
    warnings: [...ofPaths, ...ofClutter, ...ofThinning],
    ...water && { waterLevel: water.level },
    ...receiverClutter && { targetClutter: receiverClutter.name },
    ...extraLoss > 0 && { extraLoss },
  };
}

function summaryOfSite(
  { sender: { at, name }, mast, end, bearing }: Site,
  covered: number,
): RadioSummary["sites"][number] {
  return {
    lat: at.lat,
    lon: at.lon,
    height: mast.height,
    covered,
    ...name !== undefined && { name },
    ...bearing !== undefined && { bearing },
    ...end.clutter && { clutter: end.clutter },
  };
}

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
